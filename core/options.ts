/** Everything a caller can say about a calibration. One table drives validation, terminal flags and panel fields. */
import { keysOf } from './collections.js';
import { InputError } from './errors.js';
import { parseStamp, type Stamp } from './time/stamps.js';
import { VENUES } from './time/venues.js';

/** The step that an option first affects. Changing it leaves the results of earlier steps valid. */
export type Stage = 'file' | 'chain' | 'market' | 'fit';

export type OptionSpec = { readonly stage: Stage; readonly label: string; readonly help: string } & (
  | { readonly kind: 'text' | 'date' }
  | { readonly kind: 'number'; readonly above?: number; readonly below?: number }
  | { readonly kind: 'choice'; readonly choices: readonly string[] }
);

// prettier-ignore
export const OPTION_SPECS = {
  asOf: { stage: 'chain', kind: 'date', label: 'Quote date', help: 'The quote date or time, or which of several to take' },
  symbol: { stage: 'chain', kind: 'text', label: 'Underlying', help: 'The underlying, or which of several to take' },
  expiry: { stage: 'chain', kind: 'date', label: 'Expiry', help: 'The expiry of a file that names none, or the only one to read' },
  spot: { stage: 'chain', kind: 'number', above: 0, label: 'Spot', help: 'The price of the underlying' },
  rate: { stage: 'market', kind: 'number', above: -1, below: 1, label: 'Interest rate', help: 'Continuously compounded, as a decimal (0.04)' },
  yield: { stage: 'market', kind: 'number', above: -1, below: 1, label: 'Dividend yield', help: 'As a decimal; used where the forward comes from the spot' },
  forwards: { stage: 'market', kind: 'choice', choices: ['parity', 'file', 'spot'], label: 'Forwards', help: 'Where forwards come from first' },
  exercise: { stage: 'market', kind: 'choice', choices: ['european', 'american'], label: 'Exercise style', help: 'The exercise style' },
  optionType: { stage: 'chain', kind: 'choice', choices: ['call', 'put'], label: 'Option type', help: 'The type of options that the file leaves untyped' },
  quotedIn: { stage: 'chain', kind: 'choice', choices: ['currency', 'coin', 'vol'], label: 'Quoted in', help: 'What bids, asks and prices are' },
  volUnit: { stage: 'chain', kind: 'choice', choices: ['decimal', 'percent'], label: 'Vol unit', help: 'Whether 20% is written 0.2 or 20' },
  strikeScale: { stage: 'chain', kind: 'number', above: 0, label: 'Strike scale', help: 'What to divide strikes by' },
  maturityUnit: { stage: 'chain', kind: 'choice', choices: ['days', 'months', 'years'], label: 'Maturity unit', help: 'The unit of maturities that are bare numbers' },
  venue: { stage: 'file', kind: 'choice', choices: keysOf(VENUES), label: 'Exchange clock', help: 'Whose opening hours and time zone apply' },
  dateOrder: { stage: 'file', kind: 'choice', choices: ['dmy', 'mdy'], label: 'Date order', help: 'Whether 01/02/2024 has the day (dmy) or the month (mdy) first' },
  decimalMark: { stage: 'file', kind: 'choice', choices: ['point', 'comma'], label: 'Decimal mark', help: 'The decimal mark' },
  gridRows: { stage: 'file', kind: 'choice', choices: ['strike', 'expiry'], label: 'Grid rows', help: 'What the rows of a grid of vols stand for' },
  minDays: { stage: 'fit', kind: 'number', label: 'From days', help: 'The shortest expiry to fit, in days' },
  maxDays: { stage: 'fit', kind: 'number', above: 0, label: 'To days', help: 'The longest expiry to fit, in days' },
  minSd: { stage: 'fit', kind: 'number', label: 'From s.d.', help: 'The lowest strike to fit, in standard deviations from the forward' },
  maxSd: { stage: 'fit', kind: 'number', label: 'To s.d.', help: 'The highest strike to fit, likewise' },
  weights: { stage: 'fit', kind: 'choice', choices: ['equal', 'spread', 'vega'], label: 'Weights', help: 'How squared vol errors are weighted' },
  parameters: { stage: 'fit', kind: 'choice', choices: ['anchored', 'least-norm'], label: 'Step 2', help: 'The rule that picks 18 parameters for ten coefficients' },
} as const satisfies Record<string, OptionSpec>;

export type OptionName = keyof typeof OPTION_SPECS;
export const OPTION_NAMES = keysOf(OPTION_SPECS);

type ValueOf<Spec> = Spec extends { choices: readonly (infer Choice)[] }
  ? Choice
  : Spec extends { kind: 'number' }
    ? number
    : string;

/** A quote as the fit knows it, which stays the same when lines of the file move. */
export interface QuoteId {
  /** The `id` of its expiry. */
  readonly expiry: string;
  readonly strike: number;
}

export type Options = { readonly [Name in OptionName]?: ValueOf<(typeof OPTION_SPECS)[Name]> } & {
  /** Searched for a date or an underlying that the contents lack. */
  readonly fileName?: string;
  /** From field to header, such as `{ strike: 'K', putBid: '#7' }`. `#7` is the seventh column; `none` is none. */
  readonly columns?: Readonly<Record<string, string>>;
  /** Expiries to keep out of the fit, by `id` or date. */
  readonly excludeExpiries?: readonly string[];
  readonly excludeQuotes?: readonly QuoteId[];
  /** Also fit SSVI and SVI to the same quotes. */
  readonly compare?: boolean;
};

export type FitSettings = Required<Pick<Options, keyof typeof DEFAULT_FIT>>;

export const DEFAULT_FIT = {
  minDays: 14,
  maxDays: 1095,
  minSd: -2,
  maxSd: 1.5,
  weights: 'equal',
  parameters: 'anchored',
} as const satisfies Options;

/** Throws an `InputError` whose `field` is the first option at fault. */
export function checkOptions(options: Options): void {
  for (const name of OPTION_NAMES) {
    const value = options[name];
    const expected = value === undefined ? undefined : expectation(OPTION_SPECS[name], value);
    if (expected) {
      throw new InputError(`${OPTION_SPECS[name].label} must be ${expected}, not "${value}".`, { field: name });
    }
  }
  for (const [low, high] of [['minDays', 'maxDays'] as const, ['minSd', 'maxSd'] as const]) {
    const [from = -Infinity, to = Infinity] = [options[low], options[high]];
    if (from > to) {
      throw new InputError(`The window runs from ${from} to ${to}. Put the lower bound first.`, { field: low });
    }
  }
}

/** A date given as an option. It must read the same whether the day or the month is taken to come first. */
export function parseDateOption(text: string): Stamp | undefined {
  const [dayFirst, monthFirst] = [parseStamp(text.trim(), 'dmy'), parseStamp(text.trim(), 'mdy')];
  return dayFirst && monthFirst && dayFirst.day !== monthFirst.day ? undefined : (dayFirst ?? monthFirst);
}

/** What the value should have been, or undefined if it is fine. */
function expectation(spec: OptionSpec, value: unknown): string | undefined {
  switch (spec.kind) {
    case 'text':
      return typeof value === 'string' && value.trim() ? undefined : 'a name';
    case 'date':
      return typeof value === 'string' && parseDateOption(value) ? undefined : 'a date such as 2024-01-05';
    case 'choice':
      return spec.choices.some((choice) => choice === value) ? undefined : `one of ${spec.choices.join(', ')}`;
    case 'number': {
      const { above = -Infinity, below = Infinity } = spec;
      if (typeof value === 'number' && value > above && value < below) return undefined;
      if (below < Infinity) return `a decimal between ${above} and ${below} (0.04 for 4%)`;
      return above > -Infinity ? `a number above ${above}` : 'a number';
    }
  }
}
