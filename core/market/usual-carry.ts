/** What it usually cost to carry an underlying on the day, for quotes that cannot show it. */
import { interpolate } from '../numerics/intervals.js';
import { parseDateOption } from '../options.js';
import type { Chain } from '../read/chain/chain.js';
import { DAY } from '../time/calendar.js';
import type { VenueName } from '../time/venues.js';
import type { Estimate } from './belief.js';
import { DOLLARS, EUROS, type Money, REAIS, RUPEES } from './usual-rates.js';

type Yields = readonly (readonly [RegExp, number])[];

export interface UsualCarry {
  readonly rate: Estimate;
  readonly yield: number;
  readonly source: string;
}

const USUAL = 'what was usual for';
/** The years for which the last known rate still tells something. Its doubt doubles in each. */
const SHELF_LIFE = 2;

const MONEY_OF_VENUES: Partial<Record<VenueName, Money>> = { 'new-york': DOLLARS, mumbai: RUPEES, 'sao-paulo': REAIS };
/** In the euro area, yields are as large as the rate. So only indices whose yield is known have a usual carry. */
const EURO_YIELDS: Yields = [
  [/^(?:O?DAX|GDAXI|DAX[34]0)$/, 0],
  [/^(?:SX5E|OESX|STOXX50E|ESTX50|EUROSTOXX(?:50)?|SXXP|CAC(?:40)?|FCHI|PXA|AEX)$/, 0.03],
  [/^(?:FTSEMIB|MIBO|IBEX(?:35)?)$/, 0.04],
];
const EURO_VENUES: readonly VenueName[] = ['frankfurt', 'paris', 'amsterdam', 'milan', 'madrid'];

/** Round figures. Any other stock or fund is taken to pay nothing. */
const YIELDS: Yields = [
  [/^(?:SPX|SPY|XSP|NANOS|OEX|XEO|DJX|DIA|RUT|IWM|MRUT|EEM|EFA|MXEA|MXEF)$/, 0.015],
  [/^(?:NDX|QQQ|XND)$/, 0.0075],
  [/^(?:AAPL|MSFT|ORCL|AVGO|WMT|COST|NKE|UNH|LLY)$/, 0.01],
  [/^(?:KO|MCD|JNJ|PFE|XOM|CVX|IBM|CSCO|QCOM|JPM|BAC|WFC|XLE|XLU)$/, 0.03],
  [/^(?:TLT|LQD|HYG)$/, 0.04],
  [/^(?:(?:BANK|FIN)?NIFTY|NSEI|NSEBANK|SENSEX)$/, 0.01],
];

export function usualCarryOf({ asOf, symbol, terms: { venue, kind } }: Chain): UsualCarry | undefined {
  if (!venue || kind === 'currency') return undefined;
  const inEuros = EURO_VENUES.includes(venue);
  const [, paid] = (inEuros ? EURO_YIELDS : YIELDS).find(([names]) => names.test(symbol ?? '')) ?? [];
  const money = inEuros && paid !== undefined ? EUROS : MONEY_OF_VENUES[venue];
  if (!money) return undefined;

  const year = 1970 + (parseDateOption(asOf ?? '')?.day ?? NaN) / (365.25 * DAY);
  const [years, rates] = [money.turns.map(([at]) => at), money.turns.map(([, rate]) => rate / 100)];
  const age = Math.max(year - years.at(-1)!, 0);
  if (!(year > years[0]! && age < SHELF_LIFE)) return undefined;
  const rate = { value: interpolate(years, rates, year), error: money.spread * 2 ** age };
  return { rate, yield: paid ?? 0, source: `${USUAL} ${money.name} at the time` };
}

export const isUsual = (source: string): boolean => source.startsWith(USUAL);
