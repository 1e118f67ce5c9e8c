/** Plain-text tables. */

/** `alignments` has a letter for each column, as in `'lrr'`. */
export function table(alignments: string, rows: readonly (readonly string[])[]): string {
  const widths = Array.from(alignments, (_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  const pad = (cell: string, column: number): string =>
    alignments[column] === 'r' ? cell.padStart(widths[column]!) : cell.padEnd(widths[column]!);
  return rows.map((row) => `  ${row.map(pad).join('  ')}`.trimEnd()).join('\n');
}

/** Titled blocks. Those with no body are left out, and no control character from a file reaches the terminal. */
export function sections(...blocks: readonly (readonly [title: string, body: string | undefined])[]): string {
  const text = blocks.flatMap(([title, body]) => (body ? `${title}\n${body}` : [])).join('\n\n');
  return `${text.replace(/[^\P{Cc}\n]/gu, ' ')}\n`;
}

export function bullets(items: readonly string[]): string {
  return items.map((item) => `  - ${item}`).join('\n');
}
