/** What a row says of its option, apart from the strike and the quote. Rows come in runs that say the same. */
import type { Exclusion, Findings } from '../../findings.js';
import type { OptionType } from '../../numerics/black.js';
import type { Options } from '../../options.js';
import { hasField } from '../table/layout.js';
import type { NumberColumn } from '../table/store.js';
import type { Table } from '../table/table.js';
import type { Family } from '../vendors/contracts.js';
import type { Maturity, SideCells } from './cells.js';
import { expiryReader, type Settling } from './expiries.js';
import type { ChainFile } from './file.js';
import { headingAbove, notedTypes } from './notes.js';
import { oddityReader } from './oddities.js';
import type { Selection } from './selection.js';

export interface Labels {
  readonly contract: Family | undefined;
  readonly type: OptionType | 'other' | undefined;
  /** It has one of these, or else a fault. */
  readonly expiry: Settling | undefined;
  readonly maturity: Maturity | undefined;
  readonly fault: Pick<Exclusion, 'reason' | 'detail'> | undefined;
}

const NO_EXPIRY = { reason: 'unreadable', detail: 'no expiry' } as const;

export function labelReader(
  file: ChainFile,
  selection: Selection,
  options: Options,
  findings: Findings,
): (cells: SideCells, row: number) => Labels {
  const { table } = file;
  const { sides } = table.layout;
  const expiryOf = expiryReader(file, selection, options, findings);
  const oddityOf = oddityReader(file, selection, options, findings);
  // One symbol on a row that lists both a call and a put cannot speak for both.
  const isShared = sides.length > 1 && sides[0]!.columns.contract === sides[1]!.columns.contract;
  const headings = hasField(table.layout, 'type') ? [] : notedTypes(table);

  return (cells, row) => {
    const contract = cells.contract(row);
    const type =
      cells.type(row) ??
      (isShared ? undefined : contract?.type) ??
      cells.side ??
      options.optionType ??
      headingAbove(headings, row)?.value;
    const root = cells.root(row) ?? contract?.root;
    const expiry = expiryOf(cells, row, root, contract);
    const maturity = expiry ? undefined : cells.maturity(row);
    const fault = (expiry ?? maturity) ? oddityOf(cells, row, root, contract) : NO_EXPIRY;
    return { contract, type, expiry, maturity, fault };
  };
}

/**
 * Gives one value to rows that have the same words, dates and symbols, but for their strikes. It must be asked of rows
 * in their order, and starts afresh after a heading, or a row that it was not asked of.
 */
export function sharedByLabels<T>({ texts, contracts, notes }: Table, create: () => T): (row: number) => T {
  const columns = [...contracts.values(), ...texts.values()].map(({ ids }) => ids);
  const [symbols] = contracts.values();
  // By the family of the symbol, since those of two roots or two types often take turns.
  const latest: { readonly row: number; readonly value: T }[] = [];
  let [start, next, note] = [0, 0, 0];
  return (row) => {
    if (row !== next) start = row;
    for (; note < notes.length && notes[note]!.row <= row; note++) start = row;
    next = row + 1;
    const family = symbols ? symbols.ids.at(row) | 0 : 0;
    const twin = latest[family];
    if (twin && twin.row >= start && areSame(columns, row, twin.row)) return twin.value;
    return (latest[family] = { row, value: create() }).value;
  };
}

function areSame(columns: readonly NumberColumn[], row: number, other: number): boolean {
  for (const ids of columns) if (ids.at(row) !== ids.at(other)) return false;
  return true;
}
