import Papa from 'papaparse';

export type Cell = string | number | boolean | null | undefined;

/**
 * The first row's keys are the header. Text that a spreadsheet would run as a formula gets an apostrophe before it,
 * and loses the semicolons and tabs at which another locale's spreadsheet would start a new cell.
 */
export function csvOf(rows: readonly Readonly<Record<string, Cell>>[]): string {
  const safe = (cell: Cell): Cell =>
    typeof cell === 'string' ? cell.replace(/[;\p{C}]/gu, ' ').trim() : Number.isNaN(cell) ? null : cell;
  const data = rows.map((row) => Object.values(row).map(safe));
  return `${Papa.unparse({ fields: Object.keys(rows[0] ?? {}), data }, { newline: '\n', escapeFormulae: true })}\n`;
}
