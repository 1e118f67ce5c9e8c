/** A file on disk as a source for the core. It is read in pieces, and hashed on the way. */
import { createHash } from 'node:crypto';
import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { checkSize, type Fingerprint, InputError, type Source } from '../core/index.js';

export interface Opened {
  readonly source: Source;
  /** Of the bytes that were read, once the source has been read to its end. */
  readonly fingerprint: () => Fingerprint;
}

const PIECE = 1 << 18;

const FAULTS: Readonly<Record<string, string>> = {
  ENOENT: 'The file does not exist. Check its name, or restore it.',
  EISDIR: 'This is a folder. Name the files in it.',
  EACCES: 'The file may not be read. Check its permissions.',
};

/** `onProgress` hears what share of the file has been read. */
export function openFile(path: string, onProgress?: (share: number) => void): Opened {
  // A pipe can be read only once, so it is read whole.
  const size = withFile(path, (file) => (fstatSync(file).isFile() ? fstatSync(file).size : readFileSync(file)));
  if (typeof size !== 'number') return openBytes(size);
  checkSize(size);

  let fingerprint: Fingerprint | undefined;
  const pieces = function* (): Generator<Uint8Array> {
    const hash = createHash('sha256');
    let bytes = 0;
    for (let piece = readPiece(path, 0); piece.length > 0; piece = readPiece(path, bytes)) {
      hash.update(piece);
      bytes += piece.length;
      yield piece;
      onProgress?.(bytes / size);
    }
    fingerprint = { sha256: hash.digest('hex'), bytes };
  };
  return { source: { [Symbol.iterator]: pieces }, fingerprint: () => fingerprint! };
}

export function openBytes(source: Uint8Array | string): Opened {
  const fingerprint = { sha256: createHash('sha256').update(source).digest('hex'), bytes: Buffer.byteLength(source) };
  return { source, fingerprint: () => fingerprint };
}

function readPiece(path: string, position: number): Uint8Array {
  return withFile(path, (file) => {
    const piece = Buffer.allocUnsafe(PIECE);
    return piece.subarray(0, readSync(file, piece, 0, PIECE, position));
  });
}

function withFile<T>(path: string, use: (file: number) => T): T {
  let file: number | undefined;
  try {
    return use((file = openSync(path, 'r')));
  } catch (error) {
    if (!(error instanceof Error && 'code' in error)) throw error;
    const code = String(error.code);
    throw new InputError(
      FAULTS[code] ?? `The file cannot be read (${code}). Check that it is a plain file, and try again.`,
    );
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
