/** Says which contract each row lists, and gathers the contracts that settle together. */
import { exclusionOf, type Findings } from '../../findings.js';
import type { Options } from '../../options.js';
import type { Settlement } from '../../time/venues.js';
import type { NumberColumn } from '../table/store.js';
import { VALUE_FIELDS } from '../vendors/fields.js';
import type { Maturity, SideCells } from './cells.js';
import { onlyExpiry } from './expiries.js';
import type { ChainFile } from './file.js';
import { labelReader, type Labels, sharedByLabels } from './labels.js';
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

/** What one side of some rows says, which is read once for them all. */
interface Known {
  readonly labels: Labels;
  series: Gathered | undefined;
}

const NO_STRIKE = { reason: 'unreadable', detail: 'no strike' } as const;

export function seriesOf(file: ChainFile, selection: Selection, options: Options, findings: Findings): Series[] {
  const { table, sides } = file;
  const { rows } = selection;
  const { excluded } = findings;
  const labelsOf = labelReader(file, selection, options, findings);
  const knownOf = sharedByLabels<(Known | undefined)[]>(table, () => sides.map(() => undefined));
  const strikeColumns = sides.map(strikeColumnsOf);
  const catalogue = new Catalogue(table.lines, sides, rows.length);
  const series = new Map<number, Gathered>();
  const gatheredFor = ({ expiry, maturity }: Labels): Gathered => {
    const key = expiry ? expiry.time : maturityKey(maturity!);
    const { day, settlement = 'PM', time = NaN } = expiry ?? {};
    return series.get(key) ?? series.set(key, { key, day, settlement, time, ids: [] }).get(key)!;
  };

  for (const row of rows) {
    const known = knownOf(row);
    for (let side = 0; side < sides.length; side++) {
      const cells = sides[side]!;
      const { own, inSymbols, isAbsolute } = strikeColumns[side]!;
      const written = own ? own.at(row) : (cells.pillar(row)?.delta ?? NaN);
      const strike = Number.isFinite(written) ? written : inSymbols ? inSymbols.at(row) : NaN;
      // Of blocks side by side, one may end before the others.
      if (Number.isNaN(strike) && sides.length > 1 && isBlank(cells, row)) continue;
      const said = (known[side] ??= { labels: labelsOf(cells, row), series: undefined });
      const { labels } = said;
      const type = labels.type === 'other' ? undefined : labels.type;
      const fault = Number.isNaN(strike) ? NO_STRIKE : labels.fault;

      if (
        labels.type === 'other' ||
        (isAbsolute && strike <= 0) ||
        (Number.isNaN(written) && !labels.contract && !type)
      ) {
        excluded.push({ line: table.lines.at(row), reason: 'notAnOption' });
      } else if (fault) {
        excluded.push(exclusionOf({ line: table.lines.at(row), type, strike }, fault.reason, fault.detail));
      } else {
        (said.series ??= gatheredFor(labels)).ids.push(catalogue.add(row, side, type, strike));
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
