/** Symbols, names and headers from other markets, and rows that only look like the chain's. */
import { describe, expect, it } from 'vitest';
import { calibrate } from '../../../core/index.js';
import { parseContract, symbolReaderFor } from '../../../core/read/vendors/contracts.js';
import { parseName } from '../../../core/read/vendors/names.js';
import { parseType } from '../../../core/read/vendors/words.js';
import { thrownBy } from '../../support.js';
import { black, csv, occSymbol, paired, PLAIN_COLUMNS, surfaceGap, syntheticOptions } from '../../synthetic.js';

const OPTIONS = syntheticOptions();
const written = (contract) => {
  const { root, day, isMonth, type, strike } = contract;
  return [root, Number.isNaN(day) ? '?' : new Date(day).toISOString().slice(0, isMonth ? 7 : 10), type, strike].join(
    ' ',
  );
};
const expectSurface = (text, options) => {
  const calibration = calibrate(text, options);
  expect(surfaceGap(calibration)).toBeLessThan(1e-5);
  expect(calibration.fit.quotes).toBe(90);
  return calibration;
};

it.each([
  ['NIFTY30MAY2422000CE', 'NIFTY 2024-05-30 call 22000'],
  ['NIFTY25APR22000PE', 'NIFTY 2025-04 put 22000'],
  ['NSE:NIFTY2540322000CE', 'NIFTY 2025-04-03 call 22000'],
  ['BANKNIFTY25O0752000PE', 'BANKNIFTY 2025-10-07 put 52000'],
  ['M&M25APR3000CE', 'M&M 2025-04 call 3000'],
  ['NIFTY30MAY24C22000', 'NIFTY 2024-05-30 call 22000'],
  ['SX5E 05/17/24 C4675 Index', 'SX5E 2024-05-17 call 4675'],
  ['700 HK 03/28/25 P400 Equity', '700 2025-03-28 put 400'],
  ['HSI 1/24 C13500', 'HSI 2024-01 call 13500'],
  ['HSI 11 P13500', 'HSI ? put 13500'],
  ['SX5E240517C04675000', 'SX5E 2024-05-17 call 4675'],
  ['XSP---250404C00390000', 'XSP 2025-04-04 call 390'],
  ['US.AAPL240119C150000', 'AAPL 2024-01-19 call 150'],
  ['BTC/USD:BTC-241227-50000-C', 'BTC 2024-12-27 call 50000'],
  ['XRP_USDC-28MAR25-0d625-P', 'XRP 2025-03-28 put 0.625'],
  ['11 Jan 1075.00 (SPXW1128A1075-E)', 'SPXW 2011-01-28 call 1075'],
  ['2018 Oct 15 1700.00 (SPXW1815V1700)', 'SPXW 2018-10-15 put 1700'],
  ['IO2208-C-4000', 'IO 2022-08 call 4000'],
  ['510050P2208M02550', '510050 2022-08 put 2.55'],
])('reads the symbol %s', (symbol, meaning) => {
  expect(written(parseContract(symbol))).toBe(meaning);
});

it('lets a column settle what one symbol cannot', () => {
  const symbol = 'NIFTY25APR19800CE';
  expect(written(symbolReaderFor([symbol, 'NIFTY25APR19850CE'])(symbol))).toBe('NIFTY 2019-04-25 call 800');
  expect(written(symbolReaderFor([symbol, 'NIFTY25APR20000CE'])(symbol))).toBe('NIFTY 2025-04 call 19800');
  expect(written(parseContract('cu2209C60000'))).toBe('CU 2022-09 call 60000');
});

it.each([
  ['50ETF购7月2550', '50ETF ? call 2550'],
  ['50ETF沽2022年8月2550', '50ETF 2022-08 put 2550'],
  ['코스피200 C 202503 332.5', '코스피200 2025-03 call 332.5'],
  ['DAX Put 18000 Dec24', 'DAX 2024-12 put 18000'],
  ['SPY 100 (Weeklys) 8 DEC 23 440 CALL', 'SPY 2023-12-08 call 440'],
  ['ERICB1A08Y97.50', 'ERICB ? call 97.5'],
])('finds the strike in the name %s', (name, meaning) => {
  expect(written(parseName(name))).toBe(meaning);
});

it('reads a file whose strikes stand only in names, but takes no series number for one', () => {
  const name = ({ type, strike }) => `XYZ ${type === 'call' ? '购' : '沽'} ${strike}`;
  expectSurface(csv(OPTIONS, ['date', 'expiry', ['name', name], 'bid', 'ask']));
  expect(parseName('PETRH206')).toBeUndefined();
});

it.each([
  ['Chinese', '交易日期,到期日,期权类型,行权价(元),买价,卖价', '认购', '认沽'],
  ['traditional Chinese', '交易日期,到期日,買賣權,履約價,最後最佳買價,最後最佳賣價', '買權', '賣權'],
  ['Japanese', '取引日,満期日,種別,権利行使価格,買気配,売気配', 'コール', 'プット'],
  ['Korean', '일자,만기일,권리유형,행사가격,매수호가,매도호가', '콜옵션', '풋옵션'],
  ['German', 'Handelstag,Fälligkeit,Art,Ausübungspreis,Geldkurs,Briefkurs', 'Kaufoption', 'Verkaufsoption'],
  ['French', "Séance,Échéance,Sens,Prix d'exercice,Achat,Vente", "Option d'achat", 'Option de vente'],
  ['Spanish', 'Fecha,Vencimiento,Tipo,Precio de ejercicio,Compra,Venta', 'Compra', 'Venta'],
  ['Portuguese', 'Data,Vencimento,Tipo,Preço de exercício,Compra,Venda', 'Opção de compra', 'Opção de venda'],
  ['Italian', 'Data,Scadenza,Tipo,Prezzo di esercizio,Denaro,Lettera', 'Acquisto', 'Vendita'],
  ['Russian', 'Дата,Дата экспирации,Тип,Страйк,Покупка,Продажа', 'Колл', 'Пут'],
])('knows the headers and types of %s without the numbers', (_, header, call, put) => {
  const cells = ['date', 'expiry', ({ type }) => (type === 'call' ? call : put), 'strike', 'bid', 'ask'];
  const { inferences } = expectSurface(
    csv(
      OPTIONS,
      header.split(',').map((name, i) => [name, cells[i]]),
    ),
    { venue: 'new-york' },
  );
  expect(inferences.filter(({ source }) => source.includes('inferred from the numbers'))).toEqual([]);
  expect([call, put].map(parseType)).toEqual(['call', 'put']);
});

it('gives each column its own decimal mark', () => {
  const comma = (key) => [key, (row) => String(row[key]).replace('.', ',')];
  const rows = syntheticOptions({ tick: 0.25 });
  expectSurface(csv(rows, ['date', 'expiry', 'type', 'strike', comma('bid'), comma('ask')], ';'));
});

it("reads blocks side by side, each under its own heading, as Bloomberg's monitor is pasted", () => {
  const blocks = [...new Set(OPTIONS.map(({ dte }) => dte))].map((dte, i) => {
    const calls = OPTIONS.filter((row) => row.dte === dte && row.type === 'call');
    const heading = `${calls[0].expiry} (${dte}d); CSize 100; R 4.00; IFwd ${calls[0].forward}`;
    return [
      ['Strike', 'Bid', 'Ask'],
      [heading, '', ''],
      ...calls.slice(i % 2).map(({ strike, bid, ask }) => [strike, bid, ask]),
    ];
  });
  const text = blocks[0].map((_, row) => blocks.flatMap((block) => block[row] ?? ['', '', '']).join()).join('\n');
  const calibration = calibrate(text, { exercise: 'european' });
  expect(calibration).toMatchObject({ asOf: '2025-03-03T21:00:00Z', fit: { quotes: 87 } });
  expect(surfaceGap(calibration)).toBeLessThan(1e-5);
});

it('takes the type from the side where one symbol stands for both', () => {
  const sides = ['call', 'put'].flatMap((type) =>
    ['bid', 'ask'].map((key) => [`${type} ${key}`, (row) => row[type][key]]),
  );
  expectSurface(csv(paired(OPTIONS), ['date', ['symbol', (row) => occSymbol(row)], ...sides]));
});

describe('leaves out look-alikes', () => {
  const twins = (mark, other) =>
    OPTIONS.flatMap((row) => [
      { ...row, ...mark, bid: 2 * row.bid, ask: 2 * row.bid },
      { ...row, ...other },
    ]);
  it.each([
    ['non-standard contracts', 'ss_flag', 1, 0, 'adjusted'],
    ['the after-hours session', '交易時段', '盤後', '一般', 'otherSession'],
  ])('%s', (_, header, odd, usual, reason) => {
    const text = csv(twins({ mark: odd }, { mark: usual }), [...PLAIN_COLUMNS, [header, 'mark']]);
    expect(expectSurface(text, { venue: 'new-york' }).excluded).toEqual({ [reason]: 180 });
  });

  it("a last price that is the underlying's", () => {
    const columns = ['date', 'expiry', 'type', 'strike', ['last', 'spot']];
    expect(thrownBy(() => calibrate(csv(OPTIONS, columns))).message).toContain('so it is no price');
    expectSurface(csv(OPTIONS, [...columns, ['theo', 'mid']]));
  });
});

it('lets no one row decide the scale of the strikes', () => {
  const symbol = (row, i) => occSymbol(i === 0 ? { ...row, strike: row.strike / 100 } : row);
  expectSurface(csv(OPTIONS, [...PLAIN_COLUMNS, ['contract', symbol]]));
});

it.each([
  ['strike over spot', ({ strike, spot }) => strike / spot],
  ['percent in the money', ({ strike, spot, type }) => `${((type === 'call' ? 100 : -100) * (spot - strike)) / spot}%`],
])('takes the spot from a moneyness that is %s', (_, moneyness) => {
  const columns = [
    'date',
    'expiry',
    'type',
    ['strike', ({ strike }) => 1000 * strike],
    'bid',
    'ask',
    ['moneyness', moneyness],
  ];
  expect(expectSurface(csv(OPTIONS, columns)).spot).toBeCloseTo(4000, 5);
});

describe('warns of a file that has lost its end', () => {
  const text = csv(OPTIONS.map((row) => ({ ...row, ask: row.ask.toFixed(5) })));
  const lines = text.split('\n');
  const sides = [
    ['call', (row) => row.call.mid],
    ['put', (row) => row.put.mid],
  ];
  it.each([
    ['within the last cell', text.slice(0, -4), 'stops short of the digits'],
    ['between a call and its put', `${lines.slice(0, -2).join('\n')}\n`, 'a put for each call'],
    [
      'low in the strikes',
      csv(paired(OPTIONS).slice(0, -10), ['date', 'expiry', 'strike', ...sides]),
      'far below those of the others',
    ],
  ])('%s', (_, cut, sign) => {
    expect(calibrate(cut).warnings.join()).toContain(sign);
  });

  it('but not of one that only lacks its last line break', () => {
    expect(calibrate(text.trim()).warnings.join()).not.toContain('cut off');
  });
});

it.each(['call', 'put'])('tells a grid of %s prices from one of vols', (type) => {
  const strikes = [3700, 3800, 3900, 4000, 4100, 4200];
  const taus = [0.1, 0.25, 0.5, 1];
  const grid = (cell) =>
    [['Strike', ...taus], ...strikes.map((strike) => [strike, ...taus.map((tau) => cell(strike, tau))])].join('\n');
  const options = { spot: 4000, rate: 0, yield: 0, exercise: 'european' };
  const steepVols = grid((strike, tau) => 20 + 5 * tau - (strike - 4000) / 25);
  expect(calibrate(steepVols, options).expiries[0].atmVol).toBeCloseTo(0.205, 9);
  for (const { atmVol } of calibrate(
    grid((strike, tau) => black(type, 4000, strike, 0.2 * Math.sqrt(tau))),
    options,
  ).expiries)
    expect(atmVol).toBeCloseTo(0.2, 6);
});

it.each([[[]], [['type']]])('reads strikes that end in their type, and are no deltas, beside %j', (more) => {
  const rows = syntheticOptions({ spot: 60, tick: 0.5, halfSpread: 0.001, days: [123] });
  const typed = ({ strike, type }) => `${strike.toFixed(2)}${type[0].toUpperCase()}`;
  const text = csv(rows, [['Strike', typed], 'bid', 'ask', ...more]);
  expect(thrownBy(() => calibrate(text)).needs).toEqual(['expiry', 'asOf']);
  const [expiry] = calibrate(text, { asOf: '2025-03-03', expiry: rows[0].expiry }).expiries;
  expect(expiry.forward).toBeCloseTo(rows[0].forward, 3);
  expect(expiry.quotes).toBe(15);
});

it('takes the expiry from a name, beside a column of strikes', () => {
  const name = ({ strike, expiry }) => `ACME PN R$ ${strike} ${expiry.split('-').reverse().join('.')}`;
  expectSurface(csv(OPTIONS, ['date', ['name', name], 'type', 'strike', 'bid', 'ask']));
});

it('takes no strike after a month in Chinese for a day of it', () => {
  expect(written(parseName('50ETF购2015年3月2.20'))).toBe('50ETF 2015-03 call 2.2');
});
