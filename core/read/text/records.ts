/** Text to lines, and lines to cells. */
import Papa from 'papaparse';
import { InputError } from '../../errors.js';
import type { Source } from './decode.js';
import { LIMITS } from './limits.js';
import { passagesOf } from './passages.js';

/** One row of the file: a line, or several if a quoted cell spans them. */
export interface TextRow {
  /** Where it starts, counted from 1. */
  readonly line: number;
  readonly text: string;
  /** No line break follows it, so it may be where a download stopped. */
  readonly isUnended?: boolean;
  /** In text of fixed width, they stand in for a split at its spaces. */
  readonly cells?: readonly string[];
}

/** A space stands for any run of white space. */
export const DELIMITERS = [',', ';', '\t', '|', ' '] as const;
export type Delimiter = (typeof DELIMITERS)[number];

/** A quote left open for longer than this was a stray character, not the start of a cell. */
const MOST_LINES_IN_A_CELL = 20;

/** Reads as many lines at once as it can, from a place in a passage that has this number. Gives where it stopped. */
export type RunReader = (
  passage: string,
  from: number,
  line: number,
) => { readonly from: number; readonly line: number };

/** The rows that are not blank. */
export function rowsOf(source: Source): Generator<TextRow> {
  return rowsIn(passagesOf(source));
}

/** The same, less those that `readRun` takes. */
export function* rowsIn(passages: Iterable<string>, readRun?: RunReader): Generator<TextRow> {
  let line = 1;
  let open: TextRow[] = [];
  for (const passage of passages) {
    const mayRun = readRun && passage.length <= LIMITS.lineLength;
    for (let from = 0; from < passage.length; line++) {
      if (mayRun && open.length === 0) ({ from, line } = readRun(passage, from, line));
      if (from === passage.length) break;
      const end = passage.indexOf('\n', from);
      const text = end < 0 ? passage : passage.slice(from, end);
      const row: TextRow = end < 0 ? { line, text, isUnended: true } : { line, text };
      from += text.length + 1;
      checkLength(text, line);
      if (open.length === 0 && !endsInsideQuotes(text)) {
        if (text.trim()) yield row;
        continue;
      }
      open.push(row);
      const joined = open.map((one) => one.text).join('\n');
      if (!endsInsideQuotes(joined) && closesCleanly(text)) yield { line: open[0]!.line, text: joined };
      else if (open.length < MOST_LINES_IN_A_CELL) continue;
      else yield* open;
      open = [];
    }
  }
  yield* open.filter(({ text }) => text.trim());
}

export function cellsOf({ text, line, cells: aligned }: TextRow, delimiter: Delimiter): readonly string[] {
  if (aligned && delimiter === ' ') return aligned;
  const cells = splitCells(text, delimiter);
  if (cells.length > LIMITS.columns && delimiter !== ' ') {
    throw new InputError(
      `Line ${line} has ${cells.length} columns, more than the limit of ${LIMITS.columns}. Remove those not needed.`,
      { line },
    );
  }
  return cells;
}

function splitCells(text: string, delimiter: Delimiter): string[] {
  const tidy = delimiter === ' ' ? text.trim().replace(/\s+/g, ' ') : text;
  if (!tidy.includes('"')) return tidy.split(delimiter);
  // Papa Parse sees a quote only at the very start of a cell.
  const unpadded = delimiter !== ' ' && tidy.includes(' "') ? tidy.replace(/(^|[,;|\t]) {1,40}"/g, '$1"') : tidy;
  const parser = new Papa.Parser({ delimiter, newline: '\r' });
  const { data } = parser.parse(unpadded.replace(/" {1,40}$/, '"'), 0, false) as Papa.ParseResult<string[]>;
  return data[0] ?? [];
}

/** A cell without its padding, and without the wrapping that keeps a spreadsheet from converting it. */
export function tidyCell(cell: string | undefined): string {
  const text = cell?.trim() ?? '';
  return /^(?!['=])[ -~]*$/.test(text)
    ? text
    : text
        .normalize('NFKC')
        .replace(/\p{Cf}/gu, '')
        .replace(/[‐-―−]/g, '-')
        .replace(/^="(.*)"$|^'(.*?)'?$/, '$1$2')
        .trim();
}

function checkLength(text: string, line: number): void {
  if (text.length > LIMITS.lineLength) {
    throw new InputError(
      `Line ${line} is longer than the limit of ${LIMITS.lineLength} characters. Save the chain with a line for each row.`,
      { line },
    );
  }
}

/** Whether a quote that starts a cell is still open at the end of the text. */
export function endsInsideQuotes(text: string): boolean {
  for (let at = text.indexOf('"'); at >= 0; at = text.indexOf('"', at + 1)) {
    if (at > 0 && !',;\t| '.includes(text.charAt(at - 1))) continue;
    do at = text.indexOf('"', at + 1);
    while (at >= 0 && text[at + 1] === '"' && ++at);
    if (at < 0) return true;
  }
  return false;
}

/** A closing quote ends its cell. One that is followed by more text opens another, and the first was stray. */
function closesCleanly(line: string): boolean {
  return /^[^"]*"(?:[,;\t| ]|$)/.test(line.replaceAll('""', ''));
}
