/** Says which contract each row lists, and gathers the contracts that settle together. */
import { memoised } from '../../collections.js';
import { InputError } from '../../errors.js';
import { exclusionOf, type Findings, GIVEN } from '../../findings.js';
import type { OptionType } from '../../numerics/black.js';
import { type Options, parseDateOption } from '../../options.js';
import { listOf } from '../../text.js';
import { DAY, isoDate, isThirdFriday } from '../../time/calendar.js';
import type { Stamp } from '../../time/stamps.js';
import { expiryDayOf, type Settlement } from '../../time/venues.js';
import { hasField } from '../table/layout.js';
import { underlyingOf, UNDERLYINGS, withoutAdjustment } from '../vendors/underlyings.js';
import type { Maturity, SideCells } from './cells.js';
import type { ChainFile } from './file.js';
import { headingAbove, namedDates, notedDates, notedTypes } from './notes.js';
import type { Selection } from './selection.js';

/** One option on one row. */
export interface Listing {
  readonly line: number;
  readonly row: number;
  readonly cells: SideCells;
  readonly type: OptionType | undefined;
  /** As written: it may be scaled, or a moneyness. */
  readonly strike: number;
}

/** It has an expiry date, or failing that a maturity. */
export interface Series {
  /** Tells it from the others, and orders them. */
  readonly key: number;
  readonly day: number | undefined;
  readonly settlement: Settlement;
  readonly listings: Listing[];
}

export function seriesOf(file: ChainFile, selection: Selection, options: Options, findings: Findings): Series[] {
  const { table, sides } = file;
  const { symbol, venue, rows } = selection;
  const expiryOutside = expiryOutsideTable(file, options, findings);
  const typeHeadings = hasField(table.layout, 'type', 'contract') ? [] : notedTypes(table);
  const dayOfStamp = memoised((stamp: Stamp) => expiryDayOf(stamp, venue));
  const dayOfListed = memoised((day: number) => expiryDayOf({ day }, venue));
  const settlementOf = memoised((root: string | undefined) =>
    memoised((day: number) => usualSettlement(symbol, root, day)),
  );
  const isAdjusted = memoised(
    (root: string) =>
      root !== symbol && underlyingOf(withoutAdjustment(root)) === symbol && withoutAdjustment(root) !== root,
  );
  const series = new Map<number, Series>();
  let last: Series | undefined;

  for (const row of rows) {
    // An integer is stored in each quote itself, where a double would be boxed.
    const line = table.lines.at(row) | 0;
    for (const cells of sides) {
      const { strike: strikes, contract: listedStrikes, logMoneyness, moneyness } = cells.numbers;
      const strikeColumn = strikes ?? (listedStrikes ? undefined : (logMoneyness ?? moneyness));
      const contract = cells.contract(row);
      const stated = cells.type(row) ?? contract?.type ?? cells.side;
      const type =
        stated === 'other' ? undefined : (stated ?? options.optionType ?? headingAbove(typeHeadings, row)?.value);
      const written = strikeColumn?.at(row) ?? NaN;
      const strike = Number.isFinite(written) ? written : (listedStrikes?.at(row) ?? NaN);
      const listing = { line, row, cells, type, strike };

      const root = cells.root(row) ?? contract?.root;
      const stamp = cells.expiry(row) ?? (contract ? undefined : expiryOutside(row));
      const day = stamp ? dayOfStamp(stamp) : contract && dayOfListed(contract.day);
      const maturity = day === undefined ? cells.maturity(row) : undefined;
      if (stated === 'other' || (strikes && strike <= 0) || (Number.isNaN(written) && !contract && !type)) {
        findings.excluded.push({ line, reason: 'notAnOption' });
      } else if (Number.isNaN(strike) || (day === undefined && !maturity)) {
        findings.excluded.push(exclusionOf(listing, 'unreadable', Number.isNaN(strike) ? 'no strike' : 'no expiry'));
      } else if (isAdjusted(root ?? cells.underlying(row) ?? symbol)) {
        findings.excluded.push(exclusionOf(listing, 'adjusted', `root ${root ?? cells.underlying(row)}`));
      } else {
        const settlement = day === undefined ? 'PM' : (cells.settlement(row) ?? settlementOf(root)(day));
        const key = day === undefined ? maturityKey(maturity!) : day + Number(settlement === 'PM');
        if (key !== last?.key) {
          last = series.get(key) ?? { key, day, settlement, listings: [] };
          series.set(key, last);
        }
        last.listings.push(listing);
      }
    }
  }
  return onlyExpiry(
    [...series.values()].sort((a, b) => a.key - b.key),
    selection,
    options,
  );
}

/** Maturities that differ only in their sixth digit are one expiry. */
function maturityKey({ value }: Maturity): number {
  return Number(value.toPrecision(5));
}

function usualSettlement(symbol: string, root: string | undefined, day: number): Settlement {
  const { amSettled, roots = [], onFutures } = UNDERLYINGS.get(symbol) ?? {};
  if (!amSettled) return 'PM';
  if (onFutures || root === symbol) return 'AM';
  return (root === undefined || !roots.includes(root)) && isThirdFriday(day) ? 'AM' : 'PM';
}

/** For a table with no expiries in it: the one given, or the heading above each row, or the file's name. */
function expiryOutsideTable(file: ChainFile, options: Options, findings: Findings): (row: number) => Stamp | undefined {
  const { table, dates } = file;
  if (hasField(table.layout, 'expiry', 'contract')) return () => undefined;
  const headings = notedDates(table, dates, true).filter(({ isExpiry }) => isExpiry);
  const isBlockwise = headings.length > 1;
  if (!isBlockwise && hasField(table.layout, 'maturity') && options.expiry === undefined) return () => undefined;
  if (isBlockwise) {
    findings.inferences.push({
      subject: 'Expiries',
      value: 'one for each block of rows',
      source: 'the heading above it',
    });
    return (row) => headingAbove(headings, row)?.value;
  }
  if (new Set(table.texts.get(table.layout.sides[0]!.columns.maturity ?? -1)?.values).size > 1) return () => undefined;

  const named = namedDates(options.fileName ?? '');
  const quoteDay = (
    parseDateOption(options.asOf ?? '') ??
    file.sides[0]!.date(0) ??
    notedDates(table, dates, true).find(({ isExpiry }) => !isExpiry)?.value
  )?.day;
  const expiry =
    options.expiry === undefined
      ? (headings[0] ?? named.find(({ isExpiry, value }) => isExpiry || value.day > (quoteDay ?? Infinity) + 3 * DAY))
      : { value: parseDateOption(options.expiry)!, source: GIVEN };
  if (!expiry) {
    const lacksDate = quoteDay === undefined && named.length === 0 && !hasField(table.layout, 'lastTrade');
    throw new InputError(
      `No expiry${lacksDate ? ' and no quote date' : ''} was found in the columns, titles or name of the file. Give ${lacksDate ? 'both' : 'the expiry date'}.`,
      { needs: lacksDate ? ['expiry', 'asOf'] : ['expiry'] },
    );
  }
  findings.inferences.push({
    subject: 'Expiry',
    value: isoDate(expiry.value.day),
    source: expiry.source,
    option: 'expiry',
  });
  return () => expiry.value;
}

function onlyExpiry(series: Series[], { venue }: Selection, { expiry }: Options): Series[] {
  if (expiry === undefined) return series;
  const wanted = expiryDayOf(parseDateOption(expiry)!, venue);
  const kept = series.filter(({ day }) => day === wanted);
  if (kept.length > 0) return kept;
  const held = listOf([...new Set(series.flatMap(({ day }) => (day === undefined ? [] : isoDate(day))))], 12);
  throw new InputError(`No option expires on ${isoDate(wanted)}. The file has ${held || 'maturities, not dates'}.`, {
    needs: ['expiry'],
  });
}
