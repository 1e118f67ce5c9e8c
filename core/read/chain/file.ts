/** A file read once, from which the chain of any underlying and quote date can then be taken. */
import { groupBy, indicesBelow, keysOf } from '../../collections.js';
import { GIVEN, type Inference } from '../../findings.js';
import { checkOptions, type Options } from '../../options.js';
import { compareText, printable, quoted } from '../../text.js';
import { startOfDay } from '../../time/calendar.js';
import { type Venue, type VenueName, VENUES } from '../../time/venues.js';
import { readTable, type Table } from '../table/table.js';
import type { Source } from '../text/decode.js';
import { FIELDS } from '../vendors/fields.js';
import { underlyingOf, UNDERLYINGS, withoutAdjustment } from '../vendors/underlyings.js';
import { cellsOfSide, quoteTimeReader, type SideCells } from './cells.js';
import { type DateReader, dateReaderOf } from './date-order.js';
import { notedUnderlying, type Sourced } from './notes.js';

/** The rows of one underlying. */
export interface Book {
  /** Empty if the file does not name it. */
  readonly symbol: Sourced<string>;
  readonly size: number;
  readonly venue: Sourced<VenueName>;
  /** By quote day, oldest first. Rows with no date are under NaN, which comes first of all. */
  readonly days: () => ReadonlyMap<number, readonly number[]>;
}

export interface ChainFile {
  readonly table: Table;
  readonly sides: readonly SideCells[];
  readonly dates: DateReader;
  /** Largest first. */
  readonly books: readonly Book[];
  readonly inferences: readonly Inference[];
}

const DELIMITER_NAMES = { ',': 'commas', ';': 'semicolons', '\t': 'tabs', '|': 'bars', ' ': 'spaces' };

export function readChainFile(source: Source, options: Options = {}): ChainFile {
  checkOptions(options);
  const table = readTable(source, options);
  const dates = dateReaderOf(table, options);
  const sides = table.layout.sides.map((side) => cellsOfSide(table, side, dates));
  const inferences = [...layoutInferences(table, options), ...(dates.inference ? [dates.inference] : [])];
  return { table, sides, dates, books: booksOf(table, sides, options), inferences };
}

function booksOf(table: Table, sides: readonly SideCells[], options: Options): Book[] {
  const cells = sides[0]!;
  const tickerOf = (row: number): string =>
    cells.underlying(row) ?? cells.root(row) ?? (cells.contract(row) ?? sides[1]?.contract(row))?.root ?? '';
  const byTicker = groupBy(indicesBelow(table.lines.length), tickerOf);
  const names = new Set([...byTicker.keys()].map(underlyingOf));
  const only = names.size === 2 && names.has('') ? [...names].find(Boolean) : undefined;
  const byName = groupBy([...byTicker], ([ticker]) => {
    const plain = underlyingOf(withoutAdjustment(ticker));
    return only ?? (names.has(plain) ? plain : underlyingOf(ticker));
  });

  const header = cells.header('underlying') ?? cells.header('root') ?? cells.header('contract');
  const books = [...byName].map(([name, groups]): Book => {
    const rows = groups.map(([, group]) => group).reduce((all, group) => all.concat(group));
    const symbol = name
      ? { value: printable(name), source: `column ${quoted(header?.text ?? '')}` }
      : (notedUnderlying(table, options.fileName ?? '') ?? { value: '', source: '' });
    const venue = options.venue ? { value: options.venue, source: GIVEN } : venueOf(symbol.value, cells, rows.at(-1)!);
    let days: ReturnType<Book['days']> | undefined;
    return { symbol, size: rows.length, venue, days: () => (days ??= byQuoteDay(rows, cells, VENUES[venue.value])) };
  });
  return books.sort((a, b) => b.size - a.size || compareText(a.symbol.value, b.symbol.value));
}

function byQuoteDay(rows: readonly number[], cells: SideCells, venue: Venue): Map<number, number[]> {
  const timeOf = quoteTimeReader(cells, venue);
  const days = groupBy(rows, (row) => startOfDay(timeOf(row)));
  return new Map([...days].sort(([a], [b]) => (a || -Infinity) - (b || -Infinity)));
}

function venueOf(symbol: string, cells: SideCells, row: number): Sourced<VenueName> {
  const listed = cells.contract(row)?.venue;
  const known = UNDERLYINGS.get(symbol)?.venue;
  const expiry = cells.expiry(row);
  if (listed) return { value: listed, source: 'the form of the contract symbols' };
  if (known) return { value: known, source: `where ${symbol} options trade` };
  if (expiry?.zone === 0 && expiry.time === VENUES.crypto.close)
    return { value: 'crypto', source: 'expiries at 08:00 UTC' };
  if (cells.style(row) && !cells.header('style')) return { value: 'mumbai', source: 'types written CE and PE' };
  return { value: 'new-york', source: 'the default' };
}

function layoutInferences({ layout, decimalMark }: Table, options: Options): Inference[] {
  const { grid, sides, headers, headerLine, delimiter } = layout;
  const shape = grid ? 'a grid of vols' : sides.length > 1 ? 'calls and puts side by side' : 'one quote on each row';
  const source = headerLine > 0 ? `the header on line ${headerLine}` : GIVEN;
  const columns = keysOf(sides[0]!.columns).map((field) => {
    const names = new Set(sides.map((side) => quoted(headers[side.columns[field] ?? -1]?.text ?? '')));
    return `${FIELDS[field].label}: ${[...names].join(' and ')}`;
  });
  const inferences: Inference[] = [
    { subject: 'Layout', value: `${shape}, separated by ${DELIMITER_NAMES[delimiter]}`, source },
    { subject: 'Columns', value: columns.join('; '), source: options.columns ? GIVEN : source, option: 'columns' },
    {
      subject: 'Decimal mark',
      value: decimalMark,
      source: options.decimalMark ? GIVEN : 'the numbers',
      option: 'decimalMark',
    },
  ];
  if (grid)
    inferences.push({ subject: 'Grid rows', value: grid.rows, source: grid.evidence || GIVEN, option: 'gridRows' });
  return inferences;
}
