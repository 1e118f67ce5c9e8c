/** What is known of particular underlyings. All of these have European options unless marked. */
import type { VenueName } from '../../time/venues.js';

export interface Underlying {
  readonly venue?: VenueName;
  /** The monthly options, listed under the underlying's own root, settle at the open. */
  readonly amSettled?: true;
  /** Other roots on the same underlying. They settle at the close, unless every expiry is on a future. */
  readonly roots?: readonly string[];
  /** Each expiry is in effect an option on a different future. */
  readonly onFutures?: true;
  readonly american?: true;
}

const each = (names: string, facts: Underlying): [string, Underlying][] =>
  names.split(' ').map((name) => [name, facts]);

export const UNDERLYINGS: ReadonlyMap<string, Underlying> = new Map([
  ['SPX', { amSettled: true, roots: ['SPXW', 'SPXPM', 'SPXQ'] }],
  ['NDX', { amSettled: true, roots: ['NDXP', 'NDXW'] }],
  ['RUT', { amSettled: true, roots: ['RUTW', 'RUTQ'] }],
  ['DJX', { amSettled: true, roots: ['DJXW'] }],
  ['VIX', { amSettled: true, roots: ['VIXW'], onFutures: true }],
  ['OEX', { american: true }],
  ...each('XSP XEO XND MRUT NANOS MXEA MXEF', {}),
  ...each('SX5E OESX STOXX50E ESTX50 DAX ODAX GDAXI SMI CAC AEX UKX FTSE', { venue: 'frankfurt' }),
  ...each('V2X VSTOXX', { venue: 'frankfurt', onFutures: true }),
  ...each('NIFTY BANKNIFTY FINNIFTY MIDCPNIFTY SENSEX BANKEX', { venue: 'mumbai' }),
  ...each('NKY N225 HSI HSCEI KOSPI KOSPI200 TXO XJO', {}),
  ...each('BTC XBT ETH', { venue: 'crypto' }),
]);

const ALIASES = new Map([
  ['GSPC', 'SPX'],
  ...[...UNDERLYINGS].flatMap(([name, { roots = [] }]) => roots.map((root) => [root, name] as const)),
]);

/** `^SPX`, `$SPX.X` and `SPX Index` all give `SPX`. */
export function tidyTicker(text: string): string {
  return text.toUpperCase().replace(/^[$^._]|\.X$| (?:[A-Z]{2} )?(?:INDEX|EQUITY)$/g, '');
}

/** The underlying of a root: `SPXW` gives `SPX`. */
export function underlyingOf(ticker: string): string {
  return ALIASES.get(ticker) ?? ticker;
}

/** The first known underlying that stands as a word in free text. */
export function findUnderlying(text: string): string | undefined {
  const words = text.toUpperCase().split(/[^A-Z0-9]+/);
  return words.map(underlyingOf).find((word) => UNDERLYINGS.has(word));
}

/** After a corporate action the OCC adds a digit to the root, and the contract no longer delivers 100 shares. */
export function withoutAdjustment(root: string): string {
  return root.replace(/^\d(?=[A-Z]+$)|(?<=^[A-Z]+)\d$/, '');
}
