/** Where a file's options trade, from the best sign that it gives. */
import { keysOf } from '../../collections.js';
import { GIVEN } from '../../findings.js';
import { median } from '../../numerics/quantiles.js';
import type { Options } from '../../options.js';
import type { Stamp } from '../../time/stamps.js';
import { UNKNOWN_VENUE, type Venue, type VenueName, VENUES } from '../../time/venues.js';
import { toInstant } from '../../time/zones.js';
import { filledCells } from '../table/sample.js';
import type { Table } from '../table/table.js';
import { isPair } from '../vendors/currencies.js';
import { holdSeriesCodes, seriesLetterIn } from '../vendors/series-codes.js';
import { type Terms, type Underlying, underlyingNamed, US_STOCK, venueOfTicker } from '../vendors/underlyings.js';
import type { SideCells } from './cells.js';
import type { Sourced } from './notes.js';

export interface Home {
  /** With the product's own hours. */
  readonly venue: Sourced<Venue>;
  /** What is known of these options, if anything. */
  readonly underlying: Underlying | undefined;
  readonly terms: Terms;
}

export interface Signs {
  readonly table: Table;
  readonly cells: SideCells;
  readonly rows: readonly number[];
}

export const BY_DEFAULT = 'the default';
const TRADE_DATE = /trad|business|biz|handelstag|negocia|preg[aã]o|交易|取引|거래/i;
const KINDS: Partial<Record<VenueName, Terms['kind']>> = {
  crypto: 'coin',
  'delta-exchange': 'coin',
  chicago: 'future',
  mcx: 'future',
  'china-commodities': 'future',
};
/** By the script of the headers, and by words that only one market uses. */
const LANGUAGES: readonly (readonly [RegExp, VenueName])[] = [
  [/[가-힣]/, 'seoul'],
  [/[ぁ-ヿ]|限月|権利/, 'tokyo'],
  [/履約|買權|賣權/, 'taipei'],
  [/行权|执行价|认购|认沽/, 'shanghai'],
  [/[а-я]{4}/i, 'moscow'],
  [/vencimento|preg[aã]o/i, 'sao-paulo'],
];

export function homeOf(symbol: string, signs: Signs, options: Options): Home {
  const { cells, rows } = signs;
  const listed = sourced(cells.contract(rows.at(-1)!)?.venue, 'the form of the contract symbols');
  const given = sourced(options.venue, GIVEN);
  const hinted = hintedVenue(symbol, signs);
  const named = underlyingNamed(symbol, (given ?? listed ?? hinted)?.value);
  const isAbroad = named === US_STOCK && listed !== undefined && listed.value !== 'new-york';
  const underlying = isAbroad
    ? undefined
    : named && isNamesake(named, signs, (given ?? listed)?.value)
      ? US_STOCK
      : named;
  const own = sourced(underlying && (underlying.venue ?? 'new-york'), `where ${symbol} options trade`);
  // Symbols of the US form are borrowed everywhere, but a name on a crypto exchange means what it does there.
  const found = given ?? (listed && KINDS[listed.value] === 'coin' ? listed : own) ?? listed ?? hinted;
  const venue = found
    ? { ...found, value: { ...VENUES[found.value], ...(found.value === own?.value && underlying?.hours) } }
    : { value: defaultVenue(symbol, signs), source: BY_DEFAULT };
  const terms = termsOf(symbol, underlying, found?.value, venue.value);
  const hasLowRates = found !== undefined && !venue.value.hasHighRates;
  return { venue, underlying, terms: { ...terms, hasLowRates, venue: found?.value } };
}

function termsOf(symbol: string, underlying: Underlying | undefined, name: VenueName | undefined, venue: Venue): Terms {
  if (underlying) {
    const { kind = 'index', onFutures, isVolatility, american } = underlying;
    const source = `the terms of ${symbol} options`;
    return {
      kind: onFutures ? 'future' : kind,
      exercise: american ? 'american' : 'european',
      isPresumed: false,
      source,
      isVolatility,
    };
  }
  if (isPair(symbol))
    return { kind: 'currency', exercise: 'european', isPresumed: true, source: `${symbol} is a currency pair` };
  const kind = name && KINDS[name];
  if (venue.european) return { kind, exercise: 'european', isPresumed: false, source: 'the rules of the exchange' };
  if (venue.zone === VENUES['new-york'].zone && looksAmerican(symbol) && venue !== UNKNOWN_VENUE) {
    const source = `${symbol} is taken for a US-listed stock or fund`;
    return { kind: 'stock', exercise: 'american', isPresumed: true, source };
  }
  return { kind, exercise: undefined, isPresumed: true, source: '' };
}

function hintedVenue(symbol: string, { table, cells, rows }: Signs): Sourced<VenueName> | undefined {
  const row = rows.at(-1)!;
  const expiry = cells.expiry(row);
  const isCrypto = expiry?.zone === 0 && expiry.time === VENUES.crypto.close;
  const isIndian = cells.style(row) && !cells.header('style');
  const headers = table.layout.headers.map(({ text }) => text).join();
  const language = looksAmerican(symbol) ? undefined : LANGUAGES.find(([pattern]) => pattern.test(headers));
  const { sample } = table.layout;
  const coded = sample[sample.length >> 1]?.findIndex(seriesLetterIn) ?? -1;
  const isBrazilian = coded >= 0 && holdSeriesCodes(filledCells(sample, coded));
  return (
    sourced(venueOfTicker(symbol), `the form of the name ${symbol}`) ??
    sourced(isCrypto ? 'crypto' : undefined, 'expiries at 08:00 UTC') ??
    sourced(isIndian ? 'mumbai' : undefined, 'types written CE and PE') ??
    sourced(isBrazilian ? 'sao-paulo' : undefined, 'the letters in the codes of the series') ??
    sourced(language?.[1], 'the language of the headers') ??
    sourced(venueInZoneOf(expiry), 'the time zone of the expiries') ??
    sourced(venueOpenAt(cells.date(row)), 'the time zone of the quotes')
  );
}

/** Whether the options are on a US stock or fund that shares the name of a coin or an index. */
function isNamesake({ kind, leastPrice }: Underlying, { cells, rows }: Signs, venue: VenueName | undefined): boolean {
  if (!leastPrice || (venue !== undefined && venue !== 'new-york')) return false;
  if (venue && kind === 'coin') return true;
  const prices = cells.numbers.spot ?? cells.numbers.contract ?? cells.numbers.strike;
  const level = median(rows.slice(0, 500).flatMap((row) => prices?.at(row) || []));
  // A spot of 1 is that of a table by moneyness.
  return level > 2 && level < leastPrice(new Date(cells.expiry(rows[0]!)?.day ?? 0).getUTCFullYear());
}

/** The first venue of each zone stands for it. Zones of the Americas say too little: Chicago's is on Cboe's files. */
const ABROAD = (['frankfurt', 'tokyo', 'hong-kong'] as VenueName[]).concat(
  keysOf(VENUES).filter((name) => /^(?!America)[A-Z]/.test(String(VENUES[name].zone))),
);

function venueInZoneOf(stamp: Stamp | undefined): VenueName | undefined {
  const { day = 0, zone } = stamp ?? {};
  if (!zone) return undefined;
  const isSame = (name: VenueName): boolean => toInstant(day, VENUES[name].zone) === toInstant(day, zone);
  return ABROAD.find((name) => VENUES[name].zone === zone) ?? ABROAD.find(isSame);
}

/** A stamp may be in the zone of whoever downloaded the file, so it counts only if the venue there was open. */
function venueOpenAt(stamp: Stamp | undefined): VenueName | undefined {
  const name = venueInZoneOf(stamp);
  const { time = 0 } = stamp ?? {};
  return name && time >= VENUES[name].open && time <= VENUES[name].close ? name : undefined;
}

/** New York's opening time and holidays apply only if the file looks American, and does not state a trade date. */
function defaultVenue(symbol: string, { table, cells }: Signs): Venue {
  const expiries = table.texts.get(table.layout.sides[0]!.columns.expiry ?? -1)?.values ?? [];
  const isMonthFirst = expiries.some((text) => /^\d\d?\/(?:1[3-9]|[23]\d)\/\d/.test(text));
  const isAmerican = isMonthFirst || (looksAmerican(symbol) && table.decimalMark === 'point');
  if (!isAmerican) return UNKNOWN_VENUE;
  return statesTradeDate(cells) ? { ...VENUES['new-york'], holiday: undefined } : VENUES['new-york'];
}

/** Whether the date column is the exchange's own, and not the day of a download. */
export function statesTradeDate(cells: SideCells): boolean {
  return TRADE_DATE.test(cells.header('date')?.text ?? '');
}

const looksAmerican = (symbol: string): boolean => /^[A-Z]{1,5}(?:[./-][AB])?$/.test(symbol);

function sourced(value: VenueName | undefined, source: string): Sourced<VenueName> | undefined {
  return value && { value, source };
}
