/** Bytes to text, in pieces, whatever the encoding. */
import { InputError } from '../../errors.js';
import { codePageOf, WESTERN } from './code-pages.js';
import { LIMITS } from './limits.js';

/** A whole file, or its pieces in order. Text that is already decoded will do too. */
export type Source = Uint8Array | string | Iterable<Uint8Array>;

/** Small enough for its text to stay in the cache, and out of the slow heap for large objects. */
export const PIECE = 1 << 16;
const SNIFFED = 4096;

export function* decode(source: Source): Generator<string> {
  if (typeof source === 'string') {
    checkSize(source.length);
    yield source.replace(/^\uFEFF/, '');
    return;
  }
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  for (const piece of piecesOf(source)) {
    decoder ??= new TextDecoder(encodingOf(piece.subarray(0, SNIFFED)));
    // Streaming is twenty times slower, and is needed only if the piece may end in the middle of a character.
    const text = decoder.decode(piece, { stream: decoder.encoding !== 'utf-8' || piece.at(-1)! > 0x7f });
    if (decoder.encoding !== 'utf-8' || !isLegacy(text)) {
      yield text;
      continue;
    }
    const legacy = new TextDecoder(codePageOf(piece));
    // Western text may be a stray line in a file that is otherwise UTF-8.
    if (legacy.encoding !== WESTERN) decoder = legacy;
    yield legacy.decode(piece, { stream: true }).replace(/^ï»¿/, '');
  }
}

/** Throws if a file of this many bytes is too large to read. */
export function checkSize(bytes: number): void {
  if (bytes > LIMITS.bytes) {
    throw new InputError(`The file is larger than the limit of ${LIMITS.bytes / 2 ** 20} MB. Split it by date.`);
  }
}

export function joined(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  pieces.reduce((at, piece) => (whole.set(piece, at), at + piece.length), 0);
  return whole;
}

/** Pieces no longer than `PIECE`. Tiny chunks are joined, since the encoding cannot be told from a few bytes. */
function* piecesOf(source: Uint8Array | Iterable<Uint8Array>): Generator<Uint8Array> {
  let held: Uint8Array = new Uint8Array();
  let total = 0;
  for (const chunk of ArrayBuffer.isView(source) ? [source] : source) {
    checkSize((total += chunk.length));
    held = held.length === 0 ? chunk : joined([held, chunk]);
    for (; held.length >= SNIFFED; held = held.subarray(PIECE)) yield held.subarray(0, PIECE);
    held = new Uint8Array(held);
  }
  if (held.length > 0) yield held;
}

function encodingOf(start: Uint8Array): string {
  const mark = String.fromCharCode(...start.subarray(0, 2));
  const zeros: [even: number, odd: number] = [0, 0];
  let controls = 0;
  for (let i = 0; i < start.length; i++) {
    const byte = start[i]!;
    if (byte === 0) zeros[i % 2]!++;
    if (byte < 9 || (byte > 13 && byte < 26)) controls++;
  }
  const [even, odd] = zeros;
  if (even < odd / 10 + 1 && (mark === '\xFF\xFE' || odd > start.length / 4)) return 'utf-16le';
  if (odd < even / 10 + 1 && (mark === '\xFE\xFF' || even > start.length / 4)) return 'utf-16be';
  if (controls > start.length / 50) {
    throw new InputError('This is a binary file of no known format. Export the chain as CSV, xlsx, JSON or Parquet.');
  }
  return 'utf-8';
}

/** One stray byte does not outvote characters that decoded well. */
function isLegacy(text: string): boolean {
  if (!text.includes('\uFFFD')) return false;
  const outsideAscii = text.replace(/[\0-\x7F]+/g, '');
  return outsideAscii.replaceAll('\uFFFD', '').length < outsideAscii.length / 2;
}
