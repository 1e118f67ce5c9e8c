/** A file read once, from which the chain of any underlying and quote date can then be taken. */
import type { Inference } from '../../findings.js';
import { checkOptions, type Options } from '../../options.js';
import { layoutInferences } from '../table/account.js';
import { readTable, type Table } from '../table/table.js';
import type { Source } from '../text/decode.js';
import { type Book, booksOf } from './books.js';
import { cellsOfSide, type SideCells } from './cells.js';
import { type DateReader, dateReaderOf } from './date-order.js';
import { withBlockDates } from './dated-blocks.js';
import { type Heading, headingsOf } from './headings.js';
import { typedSides } from './side-types.js';

export interface ChainFile {
  readonly table: Table;
  readonly sides: readonly SideCells[];
  readonly dates: DateReader;
  readonly headings: readonly Heading[];
  /** Largest first. */
  readonly books: readonly Book[];
  readonly inferences: readonly Inference[];
}

export function readChainFile(source: Source, options: Options = {}): ChainFile {
  checkOptions(options);
  const table = readTable(source, options);
  const dates = dateReaderOf(table, options);
  const typed = typedSides(table);
  const cells = typed.sides.map((side) => cellsOfSide(table, side, dates, options.callCode ?? table.layout.callCode));
  const sides = withBlockDates(cells, table, dates);
  const inferences = [
    ...layoutInferences(table, options),
    ...typed.inferences,
    ...(dates.inference ? [dates.inference] : []),
  ];
  return { table, sides, dates, headings: headingsOf(table, dates), books: booksOf(table, sides, options), inferences };
}
