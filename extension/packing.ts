/**
 * A large value as bytes. The worker packs it and the webview unpacks it, so the host never walks it.
 *
 * It is JSON, except that a long list of records goes as columns, and a long list of numbers as binary. That is a
 * third of the size, which counts when the window is remote. The bytes are the count of numbers, the numbers, the JSON.
 */
export type Packed<T> = Uint8Array & { readonly holds?: T };

type Row = Readonly<Record<string, unknown>>;

/** No view has keys like these of its own. */
interface Token {
  readonly '#numbers'?: readonly [from: number, to: number];
  readonly '#columns'?: Readonly<Record<string, readonly unknown[]>>;
}

const LONG = 8;
const WORD = Float64Array.BYTES_PER_ELEMENT;

export function pack<T>(value: T): Packed<T> {
  const numbers = [0];
  const json = JSON.stringify(value, (_, item: unknown) => {
    if (!Array.isArray(item) || item.length < LONG) return item;
    if (!item.every(isNumberOrNull)) return asColumns(item) ?? (item as unknown[]);
    const from = numbers.length;
    for (const number of item) numbers.push(number ?? NaN);
    return { '#numbers': [from, numbers.length] } satisfies Token;
  });
  numbers[0] = numbers.length;
  const text = new TextEncoder().encode(json);
  const bytes = new Uint8Array(WORD * numbers.length + text.length);
  new Float64Array(bytes.buffer, 0, numbers.length).set(numbers);
  bytes.set(text, WORD * numbers.length);
  return bytes;
}

/** As with JSON, a number that is not finite comes back as null. */
export function unpack<T>(packed: Packed<T>): T {
  // A copy, since doubles must be aligned and the transport may leave the bytes anywhere.
  const { buffer } = new Uint8Array(packed);
  const numbers = new Float64Array(buffer, 0, new Float64Array(buffer, 0, 1)[0]);
  return restored(JSON.parse(new TextDecoder().decode(packed.subarray(numbers.byteLength))), numbers) as T;
}

/** In place. A reviver would take several times as long as the parsing. */
function restored(item: unknown, numbers: Float64Array): unknown {
  if (typeof item !== 'object' || item === null) return item;
  const { '#numbers': range, '#columns': columns } = item as Token;
  if (range) return Array.from(numbers.subarray(...range)).map((number) => (Number.isFinite(number) ? number : null));
  if (Array.isArray(item)) return item.map((member) => restored(member, numbers));
  const record = item as Record<string, unknown>;
  for (const key in record) record[key] = restored(record[key], numbers);
  return columns ? asRows(columns) : item;
}

/** Undefined unless all the items are records with the same keys. */
function asColumns(items: readonly unknown[]): Token | undefined {
  if (!items.every(isRow)) return undefined;
  const keys = new Set<string>();
  for (const row of items) for (const key in row) if (row[key] !== undefined) keys.add(key);
  const columns = [...keys].map((key) => [key, items.map((row) => row[key])] as const);
  const isFull = keys.size > 0 && columns.every(([, column]) => !column.includes(undefined));
  return isFull ? { '#columns': Object.fromEntries(columns) } : undefined;
}

function asRows(columns: NonNullable<Token['#columns']>): Row[] {
  const entries = Object.entries(columns);
  return entries[0]![1].map((_, i) => {
    const row: Record<string, unknown> = {};
    for (const [key, column] of entries) row[key] = column[i];
    return row;
  });
}

const isNumberOrNull = (item: unknown): item is number | null => item === null || typeof item === 'number';
const isRow = (item: unknown): item is Row => typeof item === 'object' && item !== null && !Array.isArray(item);
