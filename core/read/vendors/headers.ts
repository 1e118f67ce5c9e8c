/** Reduces a header to the name that the synonyms list, and what stands around it. */
import type { OptionType } from '../../numerics/black.js';
import { HOUR, MINUTE } from '../../time/calendar.js';
import { DAY_HEADERS, type Field, FIELD_NAMES, FIELDS, YEAR_HEADERS } from './fields.js';

export type MaturityUnit = 'days' | 'months' | 'years';

export interface Header {
  readonly text: string;
  /** The fields that it may stand for, each with its place among that field's synonyms. */
  readonly ranks: ReadonlyMap<Field, number>;
  /** As in `C_BID` or `Bid (Put)`. */
  readonly side: OptionType | undefined;
  /** As in `Maturity (days)`. */
  readonly unit: MaturityUnit | undefined;
  /** The time of day in `bid_1545`. */
  readonly snapshot: number | undefined;
}

const RANKS = new Map<string, Map<Field, number>>();
for (const name of FIELD_NAMES) {
  FIELDS[name].synonyms.forEach((synonym, rank) => {
    RANKS.set(synonym, (RANKS.get(synonym) ?? new Map<Field, number>()).set(name, rank));
  });
}

const SIDE = /^(?:(c|ce|calls?)|p|pe|puts?)$/;
const GLUED_SIDE = /^(calls?|puts?)(?=[a-z]{2})/;
/** Words that qualify a column without changing what it is. `1` and `2` are how programs mark a repeated header. */
const QUALIFIER = /^(?:[12]|\d{4}|eod|x|y|pct|percent|usd|eur|inr|btc|eth|in|days?|months?|years?|yrs?|[ec][sd]t|utc)$/;
const LONGEST_HEADER = 80;

export function parseHeader(text: string): Header {
  const words = wordsOf(text.slice(0, LONGEST_HEADER));
  const snapshot = words.map((word) => /^([01]\d)([0-5]\d)$/.exec(word)).find(Boolean);
  return {
    text,
    ...lookUp(words),
    unit: unitOf(words),
    snapshot: snapshot ? Number(snapshot[1]) * HOUR + Number(snapshot[2]) * MINUTE : undefined,
  };
}

function wordsOf(text: string): string[] {
  return text
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/([a-z])(\d{4})$/i, '$1 $2')
    .toLowerCase()
    .split(/[^a-z0-9]+/)
    .filter(Boolean);
}

/** Tries the whole header, then without its side, then without one qualifier after another. */
function lookUp(allWords: readonly string[]): Pick<Header, 'ranks' | 'side'> {
  let side: OptionType | undefined;
  let words = allWords;
  for (let penalty = 0; words.length > 0;) {
    const ranks = RANKS.get(words.join(''));
    if (ranks) return { ranks: new Map([...ranks].map(([name, rank]) => [name, rank + penalty])), side };

    const parts = side ? words : words.join(' ').replace(GLUED_SIDE, '$1 ').split(' ');
    const sideAt = side ? undefined : [0, parts.length - 1].find((at) => SIDE.test(parts[at]!));
    const last = words.at(-1)!;
    if (sideAt !== undefined) {
      side = SIDE.exec(parts[sideAt]!)?.[1] ? 'call' : 'put';
      words = parts.toSpliced(sideAt, 1);
    } else if (QUALIFIER.test(last) || words[0] === 'option') {
      // Cboe's 15:45 snapshot is tighter than its end-of-day one, when market makers have stepped back.
      if (last === 'eod') penalty = 0.5;
      words = QUALIFIER.test(last) ? words.slice(0, -1) : words.slice(1);
    } else {
      return { ranks: new Map(), side: undefined };
    }
  }
  // A bare `Calls` or `Puts` heads symbols in Cboe's files and prices in hand-made ones.
  const bare: [Field, number][] = [
    ['contract', 99],
    ['last', 99],
  ];
  return { ranks: new Map(side ? bare : []), side };
}

function unitOf(words: readonly string[]): MaturityUnit | undefined {
  const name = words.join('');
  if (DAY_HEADERS.split(' ').includes(name) || /days?$/.test(name)) return 'days';
  if (YEAR_HEADERS.split(' ').includes(name) || /(?:years?|yrs?)$/.test(name)) return 'years';
  return /months?$/.test(name) ? 'months' : undefined;
}
