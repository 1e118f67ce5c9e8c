/** Contract symbols. A new vendor's is one more row of `PATTERNS`. */
import { memoised, shareOf } from '../../collections.js';
import type { OptionType } from '../../numerics/black.js';
import { dayOf, isWeekend, NO_YEAR } from '../../time/calendar.js';
import { monthNumber } from '../../time/months.js';
import type { VenueName } from '../../time/venues.js';

/** What contracts that differ only in their strike have in common. */
export interface Family {
  readonly root: string;
  readonly day: number;
  /** The symbol gives only the month, of which `day` is the first. `day` is NaN if it does not even give that. */
  readonly isMonth?: true | undefined;
  readonly type: OptionType | undefined;
  readonly venue: VenueName | undefined;
  /** The stablecoin that a crypto option is priced in, where its symbol names one. */
  readonly currency?: string | undefined;
}

export interface Contract extends Family {
  readonly strike: number;
  /** The strike as it stands in the symbol, and what that is divided by. */
  readonly strikeText: string;
  readonly strikeScale: number;
}

interface Pattern {
  /** Groups: `root`, `y`, `m`, `d`, `type`, `strike`, `currency`, and `weekly` where a mark outside the root says so. */
  readonly regex: RegExp;
  readonly strikeScale?: number;
  readonly venue?: VenueName;
  /** For a symbol that names none. */
  readonly year?: number;
  /** For a form that others can be mistaken for: whether a whole column of such symbols bears it out. */
  readonly holdsFor?: (parts: readonly Parts[]) => boolean;
}

type Parts = Partial<Record<string, string>>;

const ROOT = String.raw`[$^.-]?(?<root>\d{0,3}[A-Z][A-Z\d./&]{0,11}?)`;
/** Where the date after it has no fixed length, a digit could belong to either. */
const LETTERS = String.raw`[$^.-]?(?<root>\d{0,3}[A-Z][A-Z./&-]{0,11}(?:(?<=NXT)50)?)`;
const BLOOMBERG_ROOT = String.raw`(?<root>[A-Z\d][A-Z\d./&]{0,11})(?: [A-Z][A-Z\d])?`;
const BLOOMBERG_TAIL = '(?: INDEX| EQUITY| COMDTY| CURNCY)?';
const STABLECOIN = '(?<currency>USD[CT])';
const NSE_TAIL = String.raw`(?<strike>[1-9]\d*(?:\.\d+)?)(?<type>[CP])E`;
const YYMMDD = String.raw`(?<y>\d\d)(?<m>\d\d)(?<d>\d\d)`;
const DDMMYY = String.raw`(?<d>\d\d)(?<m>\d\d)(?<y>\d\d)`;
const DDMONYY = String.raw`(?<d>\d\d?)(?<m>[A-Z]{3})(?<y>\d\d)`;
const US_DATE = String.raw`(?<m>\d\d?)/(?<d>\d\d?)/(?<y>\d\d|\d{4})`;
const TYPE = '(?<type>[CP])';
const STRIKE = String.raw`(?<strike>\d+(?:[.D]\d+)?)`;

const pattern = (source: string, rest: Omit<Pattern, 'regex'> = {}): Pattern => ({
  regex: new RegExp(`^${source}$`, source.includes('\\p{') ? 'u' : ''),
  ...rest,
});

const PATTERNS: readonly Pattern[] = [
  // OCC: SPXW240105C01200000, "SPX   131221C03000000", O:SPY250529C00530000
  pattern(String.raw`(?:O:)?${ROOT}[ -]*${YYMMDD}${TYPE}(?<strike>\d{8})`, { strikeScale: 1000, venue: 'new-york' }),
  // OptionMetrics: "SPX 201218C100000"
  pattern(String.raw`${ROOT} +${YYMMDD}${TYPE}(?<strike>\d{4,9})`, { strikeScale: 1000, venue: 'new-york' }),
  // Futu: US.AAPL240119C150000
  pattern(String.raw`(?:US|HK)\.${ROOT}${YYMMDD}${TYPE}(?<strike>\d+)`, { strikeScale: 1000 }),
  // thinkorswim, Fidelity: .AIG190412C37.5
  pattern(`${ROOT}${YYMMDD}${TYPE}${STRIKE}`, { venue: 'new-york' }),
  // TD Ameritrade: AIG_041219C35
  pattern(String.raw`${ROOT}_(?<m>\d\d)(?<d>\d\d)(?<y>\d\d)${TYPE}${STRIKE}`, { venue: 'new-york' }),
  // Old Cboe: "11 Jan 1075.00 (SPXW1128A1075-E)", "2018 Oct 15 1700.00 (SPXW1815J1700)". One letter is month and type.
  pattern(
    String.raw`\d{2,4} (?<m>[A-Z]{3})(?: \d\d?)? ${STRIKE} \(${ROOT}(?<y>\d\d)(?<d>\d\d)(?<type>[A-X])[\d.]+(?:-\w)?\)`,
  ),
  // Alone it looks like China's cu2209C60000, whose only letters are C and P.
  pattern(String.raw`\(?${ROOT}(?<y>\d\d)(?<d>\d\d)(?<type>[A-X])${STRIKE}(?<exchange>-\w)?\)?`, {
    holdsFor: (parts) => parts.some(({ type, exchange }) => exchange ?? (type !== 'C' && type !== 'P')),
  }),
  // Barchart: $SPX|20210618|4200.00WC
  pattern(String.raw`${ROOT}\|(?<y>\d{4})(?<m>\d\d)(?<d>\d\d)\|${STRIKE}(?<weekly>W)?${TYPE}`),
  // Deribit, Bybit: BTC-22MAY20-9250-P, SOL_USDC-28MAR25-150-C
  pattern(`${ROOT}(?:_${STABLECOIN})?-${DDMONYY}-${STRIKE}-${TYPE}(?:-USD[CT])?`, { venue: 'crypto' }),
  // ccxt: BTC/USD:BTC-241227-50000-C, BTC/USDT:USDT-241227-50000-C
  pattern(`${ROOT}/[A-Z]+:(?:${STABLECOIN}|[A-Z]+)-${YYMMDD}-${STRIKE}-${TYPE}`, { venue: 'crypto' }),
  // OKX, Binance: BTC-USD-241227-50000-C
  pattern(`${ROOT}(?:[-_](?:USD|(?<currency>USD[CT]|USD_UM)))?-${YYMMDD}-${STRIKE}-${TYPE}`, { venue: 'crypto' }),
  // Derive: ETH-20250328-2000-C. Delta Exchange: C-BTC-90000-280325
  pattern(String.raw`${ROOT}-(?<y>20\d\d)(?<m>\d\d)(?<d>\d\d)-${STRIKE}-${TYPE}`, { venue: 'crypto' }),
  pattern(`${TYPE}-${ROOT}-${STRIKE}-${DDMMYY}`, { venue: 'delta-exchange' }),
  // Bloomberg: "SPX US 01/19/24 C4700 Index", "HSI 1/24 C13500", and with no year "HSI 11 C13500"
  pattern(`${BLOOMBERG_ROOT} ${US_DATE} ${TYPE} ?${STRIKE}${BLOOMBERG_TAIL}`),
  pattern(String.raw`${BLOOMBERG_ROOT} (?<m>\d\d?)(?:/(?<y>\d\d))? ${TYPE}${STRIKE}${BLOOMBERG_TAIL}`),
  // China Financial Futures Exchange: IO2208-C-4000
  pattern(String.raw`(?<root>[HIM]O)(?<y>\d\d)(?<m>\d\d)-${TYPE}-${STRIKE}(?:\.[A-Z]+)?`, { venue: 'shanghai' }),
  // Shanghai Stock Exchange: 510050C2208M02550
  pattern(String.raw`(?<root>\d{6})${TYPE}(?<y>\d\d)(?<m>\d\d)M(?<strike>\d{5})`, {
    strikeScale: 1000,
    venue: 'shanghai',
  }),
  // Its short names, mostly with no year: 50ETF购12月2650
  pattern(
    String.raw`(?<root>\p{L}{0,4}\d{0,4}(?:ETF)?)(?<type>[购沽])(?:(?<y>\d{4})年)?(?<m>\d\d?)月(?<strike>\d{3,5})[A-C]?`,
    {
      strikeScale: 1000,
      venue: 'shanghai',
      year: NO_YEAR,
    },
  ),
  // China's commodity exchanges name the future's month: m2509-C-3000, cu2509C60000, SR509C6000
  pattern(String.raw`(?<root>[A-Z]{1,2})(?<y>\d?\d)(?<m>\d\d)-?${TYPE}-?(?<strike>\d+)(?:\.[A-Z]+)?`, {
    venue: 'china-commodities',
  }),
  // Moscow Exchange: RTS-6.25M190625CA110000
  pattern(String.raw`(?<root>[A-Z]{2,8})-\d\d?\.\d\dM${DDMMYY}${TYPE}[AE] ?${STRIKE}`, { venue: 'moscow' }),
  // Schwab: "AIG 04/12/2019 35.00 C"
  pattern(`${ROOT} ${US_DATE} ${STRIKE} ${TYPE}`),
  // Interactive Brokers: "AIG 12APR19 35 C"
  pattern(`${ROOT} ${DDMONYY} ${STRIKE} ${TYPE}`),
  // NSE with the day first: NIFTY30MAY2422000CE. Read so, NIFTY25APR19800CE would be the 800 call of 25 April 2019,
  // but other symbols of its column would then have a strike of 000, or end on a weekend.
  pattern(String.raw`(?:[A-Z]{3}:)?${LETTERS}(?<d>\d\d)(?<m>[A-Z]{3})(?<y>\d\d)(?<strike>[\d.]+)${TYPE}E`, {
    venue: 'mumbai',
    holdsFor: (parts) => shareOf(parts, (one) => /^[1-9]/.test(one.strike!) && isLikelyExpiry(dayIn(one))) > 0.97,
  }),
  // NSE monthly and weekly, with the year first: NIFTY25APR19800CE, NIFTY2540322000CE, NIFTY25O0722000CE
  pattern(String.raw`(?:[A-Z]{3}:)?${LETTERS}(?<y>\d\d)(?<m>[A-Z]{3})${NSE_TAIL}`, { venue: 'mumbai' }),
  pattern(String.raw`(?:[A-Z]{3}:)?${LETTERS}(?<y>\d\d)(?<m>[1-9OND])(?<d>\d\d)${NSE_TAIL}`, { venue: 'mumbai' }),
  // NSE's site: OPTIDXNIFTY27-03-2025CE22000.00
  pattern(String.raw`OPT(?:IDX|STK|CUR)${LETTERS}(?<d>\d\d)-(?<m>\d\d)-(?<y>\d{4})${TYPE}E${STRIKE}`, {
    venue: 'mumbai',
  }),
  // NSE's trading terminals: NIFTY30MAY24C22000
  pattern(String.raw`${LETTERS}(?<d>\d\d)(?<m>[A-Z]{3})(?<y>\d\d)${TYPE}${STRIKE}`, { venue: 'mumbai' }),
];

const LAST_MONTHS: Readonly<Partial<Record<string, number>>> = { O: 10, N: 11, D: 12 };
const LONGEST_SYMBOL = 60;

export type SymbolReader = (symbol: string) => Contract | undefined;

export const parseContract: SymbolReader = (symbol) => symbolReaderFor([symbol])(symbol);

/** Reads the symbols of a column, of which these are a sample. */
export function symbolReaderFor(sample: readonly string[]): SymbolReader {
  const holds = memoised(({ regex, holdsFor }: Pattern) => {
    const matches = (holdsFor ? sample : []).map((symbol) => regex.exec(symbol.toUpperCase())?.groups);
    const parts = matches.filter((groups) => groups !== undefined);
    return parts.length === 0 || holdsFor!(parts);
  });
  return (symbol) => {
    if (symbol.length > LONGEST_SYMBOL || !/[A-Z购沽].*\d/i.test(symbol)) return undefined;
    const upper = symbol.toUpperCase();
    for (const form of PATTERNS) {
      const parts = form.regex.exec(upper)?.groups;
      const day = parts && dayIn(parts, form.year);
      if (parts && day !== undefined && holds(form)) return contractOf(parts, day, form);
    }
    return undefined;
  };
}

function contractOf(parts: Parts, day: number, { strikeScale = 1, venue }: Pattern): Contract {
  const { root = '', d, type = '', strike = '', weekly = '', currency } = parts;
  return {
    root: root + weekly,
    day,
    isMonth: d === undefined || undefined,
    type: type === '购' ? 'call' : typeOfLetter(type),
    venue,
    currency,
    strike: Number(strike.replace('D', '.')) / strikeScale,
    strikeText: strike,
    strikeScale,
  };
}

/** Where one letter is both month and type, A to L are calls of January to December, and M to X the puts. */
export function typeOfLetter(letter: string): OptionType {
  return letter < 'M' ? 'call' : 'put';
}

export function monthOfLetter(letter: string): number {
  return ((letter.charCodeAt(0) - 'A'.charCodeAt(0)) % 12) + 1;
}

function dayIn({ y, m, d = '1', type = '' }: Parts, unnamedYear?: number): number | undefined {
  const month = m === undefined ? monthOfLetter(type) : Number(m) || (LAST_MONTHS[m] ?? monthNumber(m));
  // Zhengzhou gives only the year's last digit.
  const year = y === undefined ? unnamedYear : Number(y) + (y.length === 1 ? 2020 : 0);
  return year === undefined ? NaN : dayOf(year, month, Number(d));
}

function isLikelyExpiry(day: number | undefined): boolean {
  return day !== undefined && !isWeekend(day) && day > Date.UTC(2001, 0) && day < Date.UTC(2040, 0);
}
