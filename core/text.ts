/** Wording shared by messages. */

export function plural(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

export function percent(share: number, decimals = 1): string {
  return `${(100 * share).toFixed(decimals)}%`;
}

export function volPoints(vol: number): string {
  return (100 * vol).toFixed(2);
}

/** `a, b, c and 4 more` */
export function listOf(items: readonly string[], most = 6): string {
  const rest = items.length - most;
  return rest > 0 ? `${items.slice(0, most).join(', ')} and ${rest} more` : items.join(', ');
}

/** Text from a file, made short and free of control characters, so that it can stand in a message. */
export function printable(text: string, most = 40): string {
  const clean = text.slice(0, most).replace(/[\p{C}\p{Zl}\p{Zp}]/gu, ' ');
  return text.length > most ? `${clean}…` : clean;
}

export function quoted(text: string): string {
  return `"${printable(text)}"`;
}

/** By code unit, so that the machine's locale has no say. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Without trailing zeros. */
export function significant(value: number, digits = 5): string {
  return String(Number(value.toPrecision(digits)));
}
