/** The top of the table and what each column was taken for, to show beside a question. */
import { keysOf } from '../collections.js';
import { InputError } from '../errors.js';
import type { Options } from '../options.js';
import { printable } from '../text.js';
import { findLayout, type Layout } from './table/layout.js';
import { headOf } from './table/table.js';
import type { Source } from './text/decode.js';
import { FIELD_NAMES, FIELDS } from './vendors/fields.js';

export interface Preview {
  /** `field` is a key of `Options.columns`, or empty for a column that is not used. */
  readonly columns: readonly { readonly header: string; readonly field: string }[];
  readonly rows: readonly (readonly string[])[];
  /** A grid has no columns to assign. */
  readonly isGrid: boolean;
}

const PREVIEW_ROWS = 6;
const SIDED = ['bid', 'ask', 'mid', 'settle', 'last', 'vol', 'volume'] as const;
const sided = (side: string, field: string): string => side + field.charAt(0).toUpperCase() + field.slice(1);

/** Every key of `Options.columns`, with its label. */
export const COLUMN_FIELDS: readonly { readonly field: string; readonly label: string }[] = [
  ...FIELD_NAMES.map((field) => ({ field, label: FIELDS[field].label })),
  ...['call', 'put'].flatMap((side) =>
    SIDED.map((field) => ({ field: sided(side, field), label: `${FIELDS[field].label} (${side})` })),
  ),
];

/** For a file that may not be readable to its end. Undefined if it has no table to show. */
export function previewOf(source: Source, options: Options = {}): Preview | undefined {
  try {
    return previewOfLayout(findLayout(headOf(source), options));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return options.columns && previewOf(source, { ...options, columns: undefined });
  }
}

export function previewOfLayout({ headers, sides, sample, grid }: Layout): Preview {
  const fields = new Map<number | undefined, string>();
  for (const { type, columns } of sides) {
    for (const field of keysOf(columns)) {
      const isShared = sides.length > 1 && sides.every((side) => side.columns[field] === columns[field]);
      const isSided = type && !isShared && SIDED.some((name) => name === field);
      fields.set(columns[field], isSided ? sided(type, field) : field);
    }
  }
  return {
    columns: headers.map(({ text }, index) => ({ header: printable(text), field: fields.get(index) ?? '' })),
    rows: sample.slice(0, PREVIEW_ROWS).map((row) => headers.map((_, index) => printable(row[index] ?? ''))),
    isGrid: grid !== undefined,
  };
}
