/** What is known of particular underlyings. All of these have European options unless marked. */
import { FRIDAY, MONDAY, THURSDAY, TUESDAY, WEDNESDAY } from '../../time/calendar.js';
import {
  BEFORE_NEXT_MONTHS_OPTIONS,
  nth,
  rules,
  THIRD_FRIDAY,
  WEDNESDAY_NEAREST_15TH,
} from '../../time/contract-months.js';
import { at, type Venue, type VenueName } from '../../time/venues.js';
import type { ExerciseStyle } from './words.js';

export interface Underlying {
  /** An index, if none is named. */
  readonly kind?: 'stock' | 'coin' | 'currency';
  /** New York, if none is named. */
  readonly venue?: VenueName;
  /** Where the product differs from its venue. */
  readonly hours?: Partial<Venue>;
  /** The monthly options, listed under the underlying's own root, settle at the open of the day after they last trade. */
  readonly amSettled?: true;
  /** All its options settle on the morning after they last trade. */
  readonly endsOnEve?: true;
  /** Other roots on the same underlying. They settle at the close, unless every expiry is on a future. */
  readonly roots?: readonly string[];
  /** Each expiry is in effect an option on a different future. */
  readonly onFutures?: true;
  /** An index of volatility. Its futures lie far from its level, and its smiles rise with the strike. */
  readonly isVolatility?: true;
  readonly american?: true;
  /** A chain of that year below this price is on the US stock or fund of the same name. */
  readonly leastPrice?: (year: number) => number;
}

/** What a chain's options are on, and how they are exercised. Each is undefined where it is not known. */
export interface Terms {
  /** A fund counts as a stock. With `future`, each expiry is on a future of its own. */
  readonly kind: 'index' | 'stock' | 'coin' | 'future' | 'currency' | undefined;
  readonly exercise: ExerciseStyle | undefined;
  /** They are only likely, so that clear numbers may overrule them. */
  readonly isPresumed: boolean;
  readonly source: string;
  readonly isVolatility?: true | undefined;
  /** Where they trade, interest has not come near 10% for decades. */
  readonly hasLowRates?: boolean;
  /** Where they trade, if something says so, and not only the look of a ticker. */
  readonly venue?: VenueName | undefined;
}

const each = (names: string, facts: Underlying): [string, Underlying][] =>
  names.split(' ').map((name) => [name, facts]);

/** Cboe's night session starts in the evening, but a stamp before midnight is taken for a download of the close. */
const CBOE_NIGHT = { night: { from: at(24), to: at(9, 30), leads: true, onHolidays: at(11, 30) } } as const;
const VOLATILITY_MONTHS = rules(BEFORE_NEXT_MONTHS_OPTIONS);
const last = (weekday: number): ReturnType<typeof nth> => nth(-1, weekday);
const onNse = (...changes: Parameters<typeof rules>[1][]): Underlying => ({
  venue: 'mumbai',
  hours: { months: rules(last(THURSDAY), ...changes, [2025, 1, last(THURSDAY)], [2025, 9, last(TUESDAY)]) },
});
const onBse = (weekday: number): Underlying => ({
  venue: 'mumbai',
  hours: { months: rules(last(weekday), [2025, 1, last(TUESDAY)], [2025, 9, last(THURSDAY)]) },
});
const ON_VOLATILITY = { onFutures: true, isVolatility: true } as const;
const ON_MCX = { venue: 'mcx', onFutures: true } as const;
const ON_CFFEX = { venue: 'shanghai', hours: { months: rules(THIRD_FRIDAY) } } as const;

export const UNDERLYINGS: ReadonlyMap<string, Underlying> = new Map([
  ['SPX', { amSettled: true, roots: ['SPXW', 'SPXPM', 'SPXQ'], hours: CBOE_NIGHT }],
  ['XSP', { hours: CBOE_NIGHT }],
  ['VIX', { amSettled: true, roots: ['VIXW'], ...ON_VOLATILITY, hours: { ...CBOE_NIGHT, months: VOLATILITY_MONTHS } }],
  ['NDX', { amSettled: true, roots: ['NDXP', 'NDXW'] }],
  ['RUT', { amSettled: true, roots: ['RUTW', 'RUTQ'] }],
  ['DJX', { amSettled: true, roots: ['DJXW'] }],
  ['OEX', { american: true }],
  ...each('XEO XND MRUT NANOS MXEA MXEF', {}),
  ...each('SXO TX60', { venue: 'toronto', endsOnEve: true, hours: { settles: at(9, 30) } }),
  ...each('IBOV IBOV11 BVSP IBOVESPA', { venue: 'sao-paulo', hours: { months: rules(WEDNESDAY_NEAREST_15TH) } }),

  ...each('SX5E OESX STOXX50E ESTX50 EUROSTOXX EUROSTOXX50 SX7E OESB SXXP', {
    venue: 'frankfurt',
    hours: { settles: at(12) },
  }),
  ...each('DAX ODAX GDAXI DAX30 DAX40', { venue: 'frankfurt', leastPrice: () => 90, hours: { settles: at(13) } }),
  ...each('SMI OSMI SSMI', { venue: 'frankfurt', endsOnEve: true, hours: { settles: at(9) } }),
  ...each('V2X VSTOXX', {
    venue: 'frankfurt',
    ...ON_VOLATILITY,
    hours: { settles: at(12), months: VOLATILITY_MONTHS },
  }),
  ...each('CAC CAC40 FCHI PXA', { venue: 'paris', hours: { settles: at(16) } }),
  ['AEX', { venue: 'amsterdam', hours: { settles: at(16) } }],
  ...each('UKX FTSE FTSE100', { venue: 'london', hours: { settles: at(10, 15) } }),
  ...each('FTSEMIB MIBO', { venue: 'milan', hours: { settles: at(9, 5) } }),
  ...each('IBEX IBEX35', { venue: 'madrid', leastPrice: () => 90, hours: { settles: at(16, 45) } }),
  ['OMXS30', { venue: 'stockholm' }],

  ...each('NIFTY NSEI', onNse()),
  ...each('BANKNIFTY NSEBANK', onNse([2024, 3, last(WEDNESDAY)])),
  ['FINNIFTY', onNse([2021, 10, last(TUESDAY)])],
  ['MIDCPNIFTY', onNse([2022, 1, last(TUESDAY)], [2023, 8, last(MONDAY)])],
  ['SENSEX', onBse(FRIDAY)],
  ['BANKEX', onBse(MONDAY)],
  ...each('USDINR EURINR GBPINR JPYINR', {
    kind: 'currency',
    venue: 'mumbai',
    hours: { open: at(9), close: at(17), settles: at(12, 30), months: rules(undefined) },
  }),
  ...each('CRUDEOIL CRUDEOILM NATURALGAS NATGASMINI GOLDM SILVERM', ON_MCX),

  ...each('NKY N225 NK225 NK225E NIKKEI NIKKEI225 TOPIX', {
    venue: 'tokyo',
    endsOnEve: true,
    hours: { settles: at(9), night: { from: at(16, 30), to: at(6) } },
  }),
  ...each('HSI HSCEI HSCE HSTECH', {
    venue: 'hong-kong',
    hours: { open: at(9, 15), close: at(16, 30), settles: at(16), night: { from: at(17), to: at(3) } },
  }),
  ...each('KOSPI KOSPI2 KOSPI200 KS200', { venue: 'seoul', hours: { night: { from: at(18), to: at(6) } } }),
  ...each('TXO TAIEX TWSE', { venue: 'taipei', hours: { night: { from: at(15), to: at(5) } } }),
  ...each('50ETF 300ETF 500ETF 510050 510300 510500 588000 159915 159919', { kind: 'stock', venue: 'shanghai' }),
  ...each('SSE50 CSI300 CSI1000 SHSZ300', ON_CFFEX),
  ...each('XJO AS51 AXJO', { venue: 'sydney', hours: { open: at(9, 50), close: at(17), settles: at(10) } }),
  ...each('BTC XBT', { kind: 'coin', venue: 'crypto', leastPrice: () => 500 }),
  ['ETH', { kind: 'coin', venue: 'crypto', leastPrice: (year) => (year > 2021 ? 600 : 70) }],
]);

/** Much-traded US stocks and funds. Their names settle the venue where a stamp in another zone would leave it open. */
const US_LISTED = new Set(
  (
    'SPY QQQ IWM DIA TLT HYG LQD GLD SLV USO UNG EEM EFA EWZ FXI KWEB GDX XLE XLF XLK XLU XBI SMH KRE ARKK TQQQ SQQQ ' +
    'SOXL UVXY VXX IBIT ETHA AAPL MSFT NVDA AMZN GOOG GOOGL META TSLA NFLX AMD INTC AVGO MU ORCL CRM ADBE CSCO IBM ' +
    'QCOM PLTR COIN MSTR HOOD SOFI UBER PYPL SMCI GME AMC JPM BAC WFC GS XOM CVX PFE JNJ LLY UNH WMT COST KO MCD NKE'
  ).split(' '),
);
export const US_STOCK: Underlying = { kind: 'stock', american: true };

/** Names that mean something else in other parts of the world: GOLD and MO are US stocks too. */
const LOCAL_NAMES: Partial<Record<VenueName, ReadonlyMap<string, Underlying>>> = {
  mumbai: new Map(each('GOLD SILVER COPPER ZINC NICKEL', ON_MCX)),
  shanghai: new Map(each('IO HO MO', ON_CFFEX)),
};
/** A CME future, as `/ES`, `ES=F` or `ESZ4`. Some of its options are American and some European. */
const CME_FUTURE = /^(?:\/[A-Z\d]{2,6}|[A-Z\d]{2,3}=F|(?:M?ES|M?NQ|RTY|CL|NG|GC|SI|Z[BCNSW])[FGHJKMNQUVXZ]\d\d?)$/;

/** `near` is where the rest of the file suggests that it trades. */
export function underlyingNamed(symbol: string, near?: VenueName): Underlying | undefined {
  const local = near && LOCAL_NAMES[near]?.get(symbol);
  return local ?? UNDERLYINGS.get(symbol) ?? (US_LISTED.has(symbol) ? US_STOCK : undefined);
}

/** The venue that the form of a ticker points to: `SAP.DE`, `PETR4`, `/ES`. */
export function venueOfTicker(symbol: string): VenueName | undefined {
  if (CME_FUTURE.test(symbol)) return 'chicago';
  if (/^[A-Z]{4}(?:[3-6]|11)$/.test(symbol)) return 'sao-paulo';
  return SUFFIXES[/.\.([A-Z]{1,2})$/.exec(symbol)?.[1] ?? ''];
}

// prettier-ignore
const SUFFIXES: Readonly<Record<string, VenueName>> = {
  TO: 'toronto', SA: 'sao-paulo', L: 'london', DE: 'frankfurt', SW: 'frankfurt', PA: 'paris', AS: 'amsterdam',
  MI: 'milan', MC: 'madrid', ST: 'stockholm', NS: 'mumbai', BO: 'mumbai', SI: 'singapore', HK: 'hong-kong',
  SH: 'shanghai', SS: 'shanghai', SZ: 'shanghai', TW: 'taipei', KS: 'seoul', T: 'tokyo', AX: 'sydney',
};

/** Names in other scripts, which need no space to set them off. */
const NATIVE_NAMES = new Map([
  ['日経225', 'N225'],
  ['日経平均', 'N225'],
  ['코스피200', 'KOSPI200'],
  ['恒生指数', 'HSI'],
  ['恒生指數', 'HSI'],
  ['臺指', 'TXO'],
  ['台指', 'TXO'],
  ['上证50ETF', '50ETF'],
  ['沪深300ETF', '300ETF'],
]);

const ALIASES = new Map([
  ['GSPC', 'SPX'],
  ['S&P500', 'SPX'],
  ['SP500', 'SPX'],
  ['BITCOIN', 'BTC'],
  ['ETHEREUM', 'ETH'],
  ['000016', 'SSE50'],
  ['000300', 'CSI300'],
  ['000852', 'CSI1000'],
  ['MINIIBEX-35', 'IBEX35'],
  ['NIFTY50', 'NIFTY'],
  ['NIFTYBANK', 'BANKNIFTY'],
  ...NATIVE_NAMES,
  ...[...UNDERLYINGS].flatMap(([name, { roots = [] }]) => roots.map((root) => [root, name] as const)),
]);

/** `^SPX`, `$SPX.X` and `SPX Index` all give `SPX`. */
export function tidyTicker(text: string): string {
  return text.toUpperCase().replace(/^(?:[$^._]|I:)|\.X?$| (?:[A-Z]{2} )?(?:INDEX|EQUITY)$/g, '');
}

/** The underlying of a root or a name: `SPXW` gives `SPX`, `IBEX 35` gives `IBEX35`, and `510050.SH` gives `510050`. */
export function underlyingOf(ticker: string): string {
  const bare = ticker.replace(/ |^OP(?=\d{6})|(?<=\d{6})\.[A-Z]+$/g, '');
  return ALIASES.get(bare) ?? (UNDERLYINGS.has(bare) ? bare : ticker);
}

/** The first known underlying that stands as a word in free text. */
export function findUnderlying(text: string): string | undefined {
  const words = text.toUpperCase().split(/[^A-Z0-9]+/);
  const native = [...NATIVE_NAMES].find(([name]) => text.includes(name))?.[1];
  // A name may be several words, as FTSE MIB is, and then its first means something else.
  const names = words.flatMap((_, i) => [3, 2, 1].map((count) => words.slice(i, i + count).join('')));
  return native ?? names.map(underlyingOf).find((name) => UNDERLYINGS.has(name));
}

/** The first much-traded US stock or fund in a file's name, in small letters too, unless it is a word as well. */
export function findUsListed(fileName: string): string | undefined {
  const words = fileName.toUpperCase().split(/[^A-Z]+/);
  return words.find(
    (word) => word.length > 2 && US_LISTED.has(word) && !/^(?:META|COIN|COST|HOOD|DIA|BAC)$/.test(word),
  );
}

/** After a corporate action the OCC adds a digit to the root, and the contract no longer delivers 100 shares. */
export function withoutAdjustment(root: string): string {
  return root.replace(/^\d(?=[A-Z]+$)|(?<=^[A-Z]+)\d$/, '');
}
