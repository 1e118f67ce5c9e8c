/** Text in passages of whole lines, so that many rows can be cut into cells at once. */
import { decode, PIECE, type Source } from './decode.js';
import { LIMITS } from './limits.js';

/**
 * Every line ends in `\n`, whatever the file has. A passage that ends otherwise is one line: the file's last, with no
 * break after it, or one that is too long.
 */
export function* passagesOf(source: Source): Generator<string> {
  let rest = '';
  let isAfterCr = false;
  for (const piece of piecesOf(source)) {
    // A CR at the end of a piece may be half of a CRLF.
    const fresh: string = isAfterCr && piece.startsWith('\n') ? piece.slice(1) : piece;
    isAfterCr = piece.endsWith('\r');
    const text = fresh.includes('\r') ? fresh.replaceAll('\r\n', '\n').replaceAll('\r', '\n') : fresh;
    const [first, last] = [text.indexOf('\n') + 1, text.lastIndexOf('\n') + 1];
    // The line that spans two pieces stands alone, since joining it to the others would copy them all.
    if (first > 0) yield rest + text.slice(0, first);
    if (last > first) yield text.slice(first, last);
    rest = last > 0 ? text.slice(last) : rest + text;
    if (rest.length > LIMITS.lineLength) break;
  }
  if (rest) yield rest;
}

function* piecesOf(source: Source): Generator<string> {
  for (const text of decode(source)) for (let at = 0; at < text.length; at += PIECE) yield text.slice(at, at + PIECE);
}
