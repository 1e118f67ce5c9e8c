/**
 * Text cut into cells, which are numbered from its start through all its lines. They are read where they lie, so that a
 * cell becomes a string only if it is wanted as one.
 */
import { type DecimalMark, MARK_CODES, parseNumber, POWERS_OF_TEN } from './numbers.js';

/** Bytes whose delimiters are gathered into one number. */
const STRETCH = 32;

const encoder = new TextEncoder();
/** So many fit in an integer of 32 bits, which is summed faster than a double. */
const MOST_DIGITS = 9;

export class CutText {
  text = '';
  /** A byte for each character, with `?` for any outside ASCII. They are far faster to go through than the text. */
  private codes = new Uint8Array(0);
  private words = new DataView(this.codes.buffer);
  private isAscii = true;
  /** Where each cell starts, and where one more would. One character stands between cells. */
  private starts = new Int32Array(1);

  /** At every delimiter and line break, with no regard for quotation marks. Gives the number of cells. */
  cut(text: string, delimiter: string): number {
    this.take(text, text.length + 1);
    const { codes, starts } = this;
    const code = delimiter.charCodeAt(0);
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) codes[at] = code;
    codes[text.length] = code;
    codes.fill(0, text.length + 1, text.length + STRETCH);
    return startsAfter(code, this.words, text.length + 1, starts);
  }

  /** Takes cells that are already split. */
  hold(cells: readonly string[]): void {
    this.take(cells.join(), cells.length);
    cells.forEach((cell, i) => (this.starts[i + 1] = this.starts[i]! + cell.length + 1));
  }

  startOf(cell: number): number {
    return this.starts[cell]!;
  }

  widthOf(cell: number): number {
    return this.starts[cell + 1]! - 1 - this.starts[cell]!;
  }

  at(cell: number): string {
    return this.text.slice(this.starts[cell], this.starts[cell + 1]! - 1);
  }

  /** Fills `into` with the numbers in this cell and in every `step`-th after it. */
  readNumbers(cell: number, step: number, mark: DecimalMark, into: Float64Array, from: number, to: number): void {
    const { codes, starts } = this;
    const markCode = MARK_CODES[mark];
    for (let i = from; i < to; i++, cell += step) {
      const start = starts[cell]!;
      const end = starts[cell + 1]! - 1;
      let digits = 0;
      let point = end - 1;
      let at = start;
      for (; at < end; at++) {
        const code = codes[at]!;
        if (isDigit(code)) digits = (digits * 10 + valueOf(code)) | 0;
        else if (code === markCode && point === end - 1 && at > start) point = at;
        else break;
      }
      if (at === end && at > start && at - start <= MOST_DIGITS) into[i] = digits / POWERS_OF_TEN[end - 1 - point]!;
      else into[i] = parseNumber(this.text, mark, start, end);
    }
  }

  /** The number that a cell's last characters make, or NaN unless they are all digits. */
  lastDigits(cell: number, count: number): number {
    const end = this.starts[cell + 1]! - 1;
    let digits = 0;
    for (let at = end - count; at < end; at++) {
      if (!isDigit(this.codes[at]!)) return NaN;
      digits = digits * 10 + valueOf(this.codes[at]!);
    }
    return digits;
  }

  /** Whether two cells are of one width, and differ in nothing but their last `free` characters. */
  areAlike(cell: number, other: number, free = 0): boolean {
    const count = this.widthOf(cell) - free;
    if (count !== this.widthOf(other) - free) return false;
    const { words, codes, text } = this;
    const from = this.starts[cell]!;
    const otherFrom = this.starts[other]!;
    let i = 0;
    for (; i + 4 <= count; i += 4)
      if (words.getInt32(from + i, true) !== words.getInt32(otherFrom + i, true)) return false;
    for (; i < count; i++) if (codes[from + i] !== codes[otherFrom + i]) return false;
    return this.isAscii || text.startsWith(text.slice(from, from + count), otherFrom);
  }

  private take(text: string, mostCells: number): void {
    if (this.codes.length < text.length + STRETCH) {
      this.codes = new Uint8Array(2 * text.length + STRETCH);
      this.words = new DataView(this.codes.buffer);
    }
    if (this.starts.length <= mostCells) this.starts = new Int32Array(2 * mostCells + 1);
    const { read, written } = encoder.encodeInto(text, this.codes);
    this.isAscii = read === text.length && written === read;
    if (!this.isAscii) encoder.encodeInto(text.replace(/[^\0-\x7F]/g, '?'), this.codes);
    this.text = text;
  }
}

/**
 * Notes the place after each delimiter, and gives their number. It tests four bytes at a time, and gathers the answers
 * for a stretch into the bits of one number: a branch for each byte would be guessed wrong once in every cell.
 */
function startsAfter(delimiter: number, words: DataView, length: number, starts: Int32Array): number {
  const four = delimiter * 0x01010101;
  let count = 0;
  for (let from = 0; from < length; from += STRETCH) {
    let found = 0;
    for (let at = 0; at < STRETCH; at += 8) {
      const low = zeroBytes(words.getInt32(from + at, true) ^ four);
      const high = zeroBytes(words.getInt32(from + at + 4, true) ^ four);
      // The product moves the eight flags, in the order of their bytes, to its top.
      found |= (Math.imul((low >>> 7) | (high >>> 3), 0x01020408) >>> 24) << at;
    }
    for (; found !== 0; found &= (found - 1) | 0) starts[++count] = from + 32 - Math.clz32(found & (-found | 0));
  }
  return count;
}

/** The top bit of each byte that is zero. No byte may have its own top bit set. */
function zeroBytes(word: number): number {
  return ~(word + 0x7f7f7f7f) & 0x80808080;
}

/** The codes are written out, since a bundle would look up a named constant for each character. */
export function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

function valueOf(digit: number): number {
  return digit - 0x30;
}
