/** Finds the table in the first rows of a file: its delimiter, its header, and what its columns are. */
import { memoised, shareOf } from '../../collections.js';
import { InputError } from '../../errors.js';
import type { Options } from '../../options.js';
import { once } from '../once.js';
import { isMissing, isNumber } from '../text/numbers.js';
import { cellsOf, type Delimiter, type TextRow } from '../text/records.js';
import type { SymbolReader } from '../vendors/contracts.js';
import { STRIKE_FIELDS, VALUE_FIELDS } from '../vendors/fields.js';
import { type Header, parseHeader } from '../vendors/headers.js';
import { type Named, namedColumns } from './columns.js';
import { decideColumns } from './evidence/decide.js';
import { inEitherOrder } from './evidence/either-order.js';
import { profileOf } from './evidence/profile.js';
import type { Decided } from './evidence/reading.js';
import { findGrid } from './grid/find.js';
import type { Grid } from './grid/grid.js';
import { headerCandidates, type HeaderRow, namedHeaders, plainestHeader } from './header-row.js';
import { type Respelling, respellingOf } from './respelling/respelling.js';
import { sampleUnder } from './sample.js';
import { hasField, type Sides, sidesOf } from './sides.js';

export { hasField };

type Cells = readonly string[];

export interface Layout extends Sides, Omit<Decided, 'assignment'> {
  readonly headers: readonly Header[];
  readonly readSymbol: SymbolReader;
  readonly delimiter: Delimiter;
  /** The line of the header, or 0 if the file has none. */
  readonly headerLine: number;
  /** Rows from under the header, with a cell for each of `headers`. */
  readonly sample: readonly Cells[];
  readonly grid: Grid | undefined;
  readonly respelling: Respelling | undefined;
}

/** How many rows the layout is settled from. */
export const HEAD_ROWS = 4000;

/** The best reading of the head. It may lack a strike or a price: see `isComplete`. */
export function findLayout(head: readonly TextRow[], options: Options): Layout {
  refuseOtherFormats(head);
  const rows = headerCandidates(head);
  const named = namedHeaders(rows, options);
  const proposed = memoised((header: HeaderRow) => proposalOf(head, header, options));
  const complete = named.find((header) => headsWholeTable(proposed(header)));
  if (complete) return decided(head, proposed(complete));

  const plainest = plainestHeader(rows);
  const grid = options.columns ? undefined : findGrid(head, rows, plainest, options);
  if (grid) return layoutOf(proposalOf(head, grid.header, options, grid.grid));
  const inTable = named.find(({ at, delimiter }) => at === plainest.at && delimiter === plainest.delimiter);
  const first = decided(head, proposed(inTable ?? plainest));
  if (isComplete(first) || inTable || !named[0]) return first;
  return decided(head, proposed(named[0]));
}

/** Whether these rows start a table of options, or one that only a question stands in the way of. */
export function holdsChain(head: readonly TextRow[], options: Options): boolean {
  try {
    return isComplete(findLayout(head, options));
  } catch (error) {
    if (error instanceof InputError) return error.needs.length > 0;
    throw error;
  }
}

export function isComplete(columns: Sides): boolean {
  return hasField(columns, ...STRIKE_FIELDS) && hasField(columns, ...VALUE_FIELDS);
}

/** A header row, with what its names say. */
interface Proposal extends Pick<Layout, 'headers' | 'delimiter' | 'headerLine' | 'sample' | 'grid' | 'respelling'> {
  readonly at: number;
  readonly named: Named;
}

function proposalOf(
  head: readonly TextRow[],
  { delimiter, at, cells }: HeaderRow,
  options: Options,
  grid?: Grid,
): Proposal {
  const rows = sampleUnder(head, at, delimiter);
  const body = rows.filter((row) => row.filter(Boolean).length > 1 && row.some(isNumber));
  const written = (grid?.header ?? alignedHeader(cells, rows)).map(parseHeader);
  const respelling = grid ? undefined : respellingOf({ headers: written, sample: body, options });
  const headers = respelling?.headers ?? written;
  const sample = grid ? body.flatMap(grid.unfold) : respelt(body, respelling);
  const named = namedColumns(headers, sample, grid ? {} : options.columns);
  return { at, named, headers, delimiter, headerLine: head[at]?.line ?? 0, sample, grid, respelling };
}

function respelt(rows: readonly Cells[], respelling: Respelling | undefined): readonly Cells[] {
  return respelling ? rows.map(respelling.respell) : rows;
}

/** A title may name a bid and an ask too, but is narrower than the rows under it. */
function headsWholeTable({ named, headers, sample }: Proposal): boolean {
  const isWideEnough = shareOf(sample, (row) => row.filter(Boolean).length > 1.3 * headers.length + 1) < 0.5;
  return isWideEnough && isComplete(sidesOf(named.assignment));
}

function layoutOf(proposal: Proposal, decision?: Decided): Layout {
  const { named, headers, delimiter, headerLine, sample, grid, respelling } = proposal;
  const { assignment = named.assignment, inferred = [], warnings = [], callCode, question } = decision ?? {};
  const { readSymbol } = named;
  const { sides, sidesByPosition } = sidesOf(assignment);
  return {
    sides,
    sidesByPosition,
    headers,
    delimiter,
    headerLine,
    sample,
    grid,
    respelling,
    readSymbol,
    inferred,
    warnings,
    callCode,
    question,
  };
}

function decided(head: readonly TextRow[], proposal: Proposal): Layout {
  const { named, headers, sample, at, delimiter, respelling } = proposal;
  if (named.assignment.get('pillar')?.length) return layoutOf(proposal);
  const rows = once(() =>
    respelt(
      head.slice(at + 1).map((row) => cellsOf(row, delimiter)),
      respelling,
    ),
  );
  const reading = inEitherOrder((order) =>
    decideColumns(named, profileOf(headers, sample, order), () => profileOf(headers, rows(), order)),
  );
  return layoutOf(proposal, reading);
}

function refuseOtherFormats(head: readonly TextRow[]): void {
  const start = head[0]?.text.trimStart();
  if (start === undefined) throw new InputError('The file is empty. Download the option chain again.');
  if (/^<(?:!doctype|html|\?xml)/i.test(start)) {
    throw new InputError('This is a web page or XML, not a table. The download may have failed: fetch the CSV again.');
  }
  if (start.startsWith('version https://git-lfs')) {
    throw new InputError('This is a Git LFS pointer, not the data. Run "git lfs pull" to fetch the file.');
  }
}

/** R writes row names under no header at all, which leaves the header one cell short. */
function alignedHeader(header: Cells, rows: readonly Cells[]): Cells {
  const isShort = rows.length > 0 && rows.every((row) => row.length === header.length + 1);
  const hasRowNames = isShort && new Set(rows.map((row) => row[0])).size === rows.length;
  return hasRowNames && rows.some((row) => !isMissing(row.at(-1)!)) ? ['', ...header] : header;
}
