/** Stretches of a line, and the cells that a line has when its columns are such stretches. */
import { minBy } from '../../../collections.js';

export interface Span {
  readonly from: number;
  readonly to: number;
}

export interface Word extends Span {
  readonly text: string;
}

const WORD = /\S+/g;
/** Words with single spaces between them. */
const PHRASE = /\S+(?: \S+)*/g;

function found(pattern: RegExp, line: string): Word[] {
  return [...line.matchAll(pattern)].map(({ 0: text, index }) => ({ text, from: index, to: index + text.length }));
}

export const wordsIn = (line: string): Word[] => found(WORD, line);

/** For two that lie apart it is the gap, negated. */
export const overlapOf = (a: Span, b: Span): number => Math.min(a.to, b.to) - Math.max(a.from, b.from);

/** The stretches that more than `least` of the words cover. */
export function coveredBy(words: readonly Span[], least: number): Span[] {
  const counts: number[] = [];
  for (const { from, to } of words) for (let at = from; at < to; at++) counts[at] = (counts[at] ?? 0) + 1;
  return wordsIn(Array.from(counts, (count) => (count > least ? '#' : ' ')).join(''));
}

/** The phrases of a line. One that reaches over several columns is taken word by word. */
export function piecesOf(line: string, columns: readonly Span[]): Word[] {
  const words = wordsIn(line);
  return found(PHRASE, line).flatMap((phrase) =>
    columns.filter((column) => overlapOf(column, phrase) > 0).length > 1
      ? words.filter((word) => overlapOf(word, phrase) > 0)
      : phrase,
  );
}

/** Each piece goes to the nearest column. */
export function cellsUnder(columns: readonly Span[], line: string): string[] {
  const cells = columns.map((): string[] => []);
  for (const piece of piecesOf(line, columns))
    cells[minBy(columns.keys(), (i) => -overlapOf(columns[i]!, piece))!]!.push(piece.text);
  return cells.map((texts) => texts.join(' '));
}
