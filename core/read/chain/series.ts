/** Says which contract each row lists, and gathers the contracts that settle together. */
import { exclusionOf, type Findings } from '../../findings.js';
import type { Options } from '../../options.js';
import type { Settlement } from '../../time/venues.js';
import type { NumberColumn } from '../table/store.js';
import { VALUE_FIELDS } from '../vendors/fields.js';
import type { Maturity, SideCells } from './cells.js';
import { onlyExpiry } from './expiries.js';
import type { ChainFile } from './file.js';
import { labelReader, type Labels, repeatTest } from './labels.js';
import { Catalogue, Listings } from './listings.js';
import type { Selection } from './selection.js';

/** It has an expiry date, or failing that a maturity. */
export interface Series {
  /** Tells it from the others, and orders them. */
  readonly key: number;
  readonly day: number | undefined;
  readonly settlement: Settlement;
  /** When it settles, on the venue's clock, or NaN. */
  readonly time: number;
  readonly listings: Listings;
}

/** A series as it is gathered, with the numbers of its listings. */
type Gathered = Omit<Series, 'listings'> & { readonly ids: number[] };

const NO_STRIKE = { reason: 'unreadable', detail: 'no strike' } as const;

export function seriesOf(file: ChainFile, selection: Selection, options: Options, findings: Findings): Series[] {
  const { table, sides } = file;
  const { rows } = selection;
  const { excluded } = findings;
  const labelsOf = labelReader(file, selection, options, findings);
  const isRepeat = repeatTest(table);
  const strikeColumns = sides.map(strikeColumnsOf);
  const catalogue = new Catalogue(table.lines, sides, rows.length);
  const series = new Map<number, Gathered>();
  let last: Gathered | undefined;
  const known: (Labels | undefined)[] = [];

  for (let i = 0; i < rows.length; i++) {
    const row = rows[i]!;
    if (rows[i - 1] !== row - 1 || !isRepeat(row)) known.fill(undefined);
    for (let side = 0; side < sides.length; side++) {
      const cells = sides[side]!;
      const { own, inSymbols, isAbsolute } = strikeColumns[side]!;
      const written = own ? own.at(row) : (cells.pillar(row)?.delta ?? NaN);
      const strike = Number.isFinite(written) ? written : inSymbols ? inSymbols.at(row) : NaN;
      // Of blocks side by side, one may end before the others.
      if (Number.isNaN(strike) && sides.length > 1 && isBlank(cells, row)) continue;
      const labels = (known[side] ??= labelsOf(cells, row));
      const { contract, expiry, maturity } = labels;
      const type = labels.type === 'other' ? undefined : labels.type;
      const fault = Number.isNaN(strike) ? NO_STRIKE : labels.fault;

      if (labels.type === 'other' || (isAbsolute && strike <= 0) || (Number.isNaN(written) && !contract && !type)) {
        excluded.push({ line: table.lines.at(row), reason: 'notAnOption' });
      } else if (fault) {
        excluded.push(exclusionOf({ line: table.lines.at(row), type, strike }, fault.reason, fault.detail));
      } else {
        const key = expiry ? expiry.time : maturityKey(maturity!);
        if (!last || key !== last.key) {
          last = series.get(key) ?? { key, day: undefined, settlement: 'PM', time: NaN, ...expiry, ids: [] };
          series.set(key, last);
        }
        last.ids.push(catalogue.add(row, side, type, strike));
      }
    }
  }
  const all = [...series.values()].map(({ ids, ...one }) => ({ ...one, listings: new Listings(catalogue, ids) }));
  return onlyExpiry(
    all.sort((a, b) => a.key - b.key),
    selection,
    options,
  );
}

interface StrikeColumns {
  /** Of strikes, or failing those and symbols, of a moneyness. */
  readonly own: NumberColumn | undefined;
  readonly isAbsolute: boolean;
  readonly inSymbols: NumberColumn | undefined;
}

function strikeColumnsOf({ numbers: { strike, contract, logMoneyness, moneyness } }: SideCells): StrikeColumns {
  const own = strike ?? (contract ? undefined : (logMoneyness ?? moneyness));
  return { own, isAbsolute: strike !== undefined, inSymbols: contract };
}

function isBlank({ numbers }: SideCells, row: number): boolean {
  return VALUE_FIELDS.every((field) => !numbers[field]?.at(row));
}

/** Maturities that differ only in their sixth digit are one expiry. */
function maturityKey({ value }: Maturity): number {
  return Number(value.toPrecision(5));
}
