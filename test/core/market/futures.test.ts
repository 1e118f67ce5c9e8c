/** Calls alone on futures, where each expiry has an underlying of its own. */
import { expect, it } from 'vitest';
import { calibrate, openChain } from '../../../core/index.js';
import { chain, hasChains } from '../../real-chains.js';
import { relativeError, thrownBy } from '../../support.js';
import { addDays, black, csv } from '../../synthetic.js';

const FUTURES = [
  { days: 44, forward: 17 },
  { days: 107, forward: 19.5 },
];

/** On an index that drifts a little from 14, with vols that rise with the strike. */
function callsFrom(lowest, futures = FUTURES) {
  const rows = futures.flatMap(({ days, forward }) =>
    Array.from({ length: 30 - lowest }, (_, i) => {
      const [strike, tau] = [lowest + i, days / 365];
      const vol = 0.7 * (1 + 0.5 * Math.tanh(2 * Math.log(strike / forward)));
      const price = Math.exp(-0.044 * tau) * black('call', forward, strike, vol * Math.sqrt(tau));
      const [bid, ask] = [price - 0.02, price + 0.02].map((value) => value.toFixed(2));
      return {
        date: '2025-03-03',
        symbol: 'VIX',
        spot: 14 + days / 1000,
        expiry: addDays('2025-03-03', days),
        type: 'call',
        strike,
        bid,
        ask,
      };
    }),
  );
  return csv(rows);
}

it('takes each VIX future from its own deep calls, and not from the index', () => {
  const { smiles } = openChain(callsFrom(10)).study();
  expect(smiles).toHaveLength(FUTURES.length);
  smiles.forEach(({ forward }, i) => expect(relativeError(forward, FUTURES[i].forward)).toBeLessThan(0.005));
});

it('asks for the future where no call is deep, and takes it for one expiry', () => {
  expect(thrownBy(() => calibrate(callsFrom(18))).needs).toEqual(['expiry', 'spot']);
  const { expiries } = calibrate(callsFrom(18), { expiry: '2025-06-18', spot: 19.5 });
  expect(expiries.map(({ forward }) => forward)).toEqual([19.5]);
});

it.skipIf(!hasChains)("gives real VIX calls alone the forwards of the whole chain's parity", () => {
  const fileName = 'datashop__VIX_2016-06-01.csv';
  const { smiles, calibration } = openChain(chain(fileName)).study({ fileName });
  const { asOf: date, symbol, spot } = calibration;
  const calls = smiles.flatMap(({ expiry, prices }) =>
    prices.filter(({ type }) => type === 'call').map((quote) => ({ ...quote, date, symbol, spot, expiry })),
  );
  const alone = openChain(csv(calls)).study().smiles;
  expect(alone.length).toBeGreaterThan(5);
  for (const { id, forward } of alone)
    expect(relativeError(forward, smiles.find((smile) => smile.id === id).forward), id).toBeLessThan(0.005);
});
