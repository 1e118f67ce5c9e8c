/** When the option on a row settles. A contract symbol outranks an expiry column, and any date a contract month. */
import { memoised } from '../../collections.js';
import { InputError } from '../../errors.js';
import type { Findings } from '../../findings.js';
import { type Options, parseDateOption } from '../../options.js';
import { listOf } from '../../text.js';
import { DAY, isoDate, isThirdFriday, monthStart, SATURDAY, startOfDay, weekday } from '../../time/calendar.js';
import { expiryDayOf, isTradingDay, settlementTimeOf, writtenSettlement } from '../../time/sessions.js';
import type { Stamp } from '../../time/stamps.js';
import type { Settlement } from '../../time/venues.js';
import type { Family } from '../vendors/contracts.js';
import type { SideCells } from './cells.js';
import { datingOf } from './expiry-days.js';
import type { ChainFile } from './file.js';
import { headingOf } from './headings.js';
import { expiryOutsideTable, yearFromHeading } from './named-expiries.js';
import type { Selection } from './selection.js';
import type { Series } from './series.js';
import { columnSource } from './witnesses.js';

export interface Settling {
  readonly day: number;
  readonly settlement: Settlement;
  /** On the venue's clock. */
  readonly time: number;
}

export type ExpiryReader = (
  cells: SideCells,
  row: number,
  root: string | undefined,
  contract: Family | undefined,
) => Settling | undefined;

const LAST_TRADING_DAY = /last.?trad|\bltd\b|letzter.?handel|取引最終|最[后後]交易|최종거래/i;

export function expiryReader(
  file: ChainFile,
  selection: Selection,
  options: Options,
  findings: Findings,
): ExpiryReader {
  const { venue } = selection;
  const expiryOutside = expiryOutsideTable(file, selection, options, findings);
  const withYear = yearFromHeading(file);
  const dayOf = dayReader(file, selection, options, findings);
  // The first time that is met for a day stands for all its options, so that they stay one series.
  const settlings = new Map<string, Settling>();
  const settlingOf = memoised((written: Stamp | undefined) =>
    memoised((contract: Family | undefined) =>
      memoised((root: string | undefined) =>
        memoised((stated: Settlement | undefined) => {
          const dated = dayOf(written, contract, root);
          if (!dated) return undefined;
          const { day, stamp } = dated;
          const settlement = stated ?? usualSettlement(selection, root, day);
          const usual = settlementTimeOf(day, settlement, venue);
          const own = writtenSettlement(stamp, venue);
          // Vendors put the close on every expiry, also on those that settle earlier.
          const isOwn =
            own !== undefined && startOfDay(own) === day && (usual === day + venue.close || own < day + venue.close);
          const key = `${day} ${settlement}`;
          if (!settlings.has(key)) settlings.set(key, { day, settlement, time: isOwn ? own : usual });
          return settlings.get(key);
        }),
      ),
    ),
  );
  return (cells, row, root, contract) => {
    const isDated = contract && !contract.isMonth;
    const listed = cells.expiry(row);
    const headed =
      isDated || (listed && !listed.isMonth)
        ? undefined
        : (headingOf(file.headings, cells, row)?.expiry ?? (listed ? withYear(row, listed) : expiryOutside(row)));
    return settlingOf(headed ?? listed)(contract)(root)(cells.settlement(row));
  };
}

type DayReader = (
  written: Stamp | undefined,
  contract: Family | undefined,
  root: string | undefined,
) => { day: number; stamp: Stamp } | undefined;

function dayReader(file: ChainFile, selection: Selection, options: Options, findings: Findings): DayReader {
  const { venue } = selection;
  const dating = datingOf(file, selection, options, findings);
  const column = columnSource(file, 'expiry');
  const holdsLastDays = LAST_TRADING_DAY.test(file.sides[0]!.header('expiry')?.text ?? '');
  const dated = (stamp: Stamp): { day: number; stamp: Stamp } => ({ day: expiryDayOf(stamp, venue), stamp });
  const reported = new Set<string>();
  const isNew = (kind: string): boolean => reported.size < reported.add(kind).size;

  return (written, contract, root) => {
    const inSymbol = contract && !contract.isMonth ? dated({ day: contract.day }) : undefined;
    if (!written || (written.isMonth && inSymbol)) {
      return (
        inSymbol ??
        (contract && Number.isFinite(contract.day) ? dated(dating({ day: contract.day, isMonth: true })) : undefined)
      );
    }
    const listed = dated(dating(written));
    if (listed.day < written.day && weekday(written.day) === SATURDAY && !written.isMonth && isNew('saturday'))
      findings.inferences.push({
        subject: 'Saturday expiries',
        value: 'the trading day before',
        source: 'the exchange is shut',
        option: 'venue',
      });
    const next = nextTradingDay(listed.day, selection);
    const isEve = !written.isMonth && settlesNextMorning(selection, root, next, holdsLastDays);
    const found = inSymbol ?? (isEve ? dated({ day: next }) : listed);
    if (found.day === listed.day) return listed;
    if (isEve && found.day === next) {
      const source = `${column} holds the last trading day`;
      if (isNew('eve')) findings.inferences.push({ subject: 'Settlement day', value: 'the next trading day', source });
    } else if (isNew('conflict')) {
      findings.warnings.push(
        `The contract symbols and ${column} disagree on expiries, as on ${isoDate(found.day)} against ${isoDate(listed.day)}. The symbols were followed.`,
      );
    }
    return found;
  };
}

function usualSettlement({ symbol, underlying = {} }: Selection, root: string | undefined, day: number): Settlement {
  const { amSettled, roots = [], onFutures } = underlying;
  if (!amSettled) return 'PM';
  if (onFutures || root === symbol) return 'AM';
  return (root === undefined || !roots.includes(root)) && isThirdFriday(day) ? 'AM' : 'PM';
}

/** Whether options that are listed for the day before `next` last trade then, and settle on `next`. */
function settlesNextMorning(
  selection: Selection,
  root: string | undefined,
  next: number,
  holdsLastDays: boolean,
): boolean {
  const { symbol, venue, underlying = {} } = selection;
  const isMonthly = venue.months(next)?.dayIn(monthStart(next)) === next;
  if (underlying.endsOnEve) return holdsLastDays || isMonthly;
  if (!underlying.amSettled) return false;
  // Other roots have options of their own for that day.
  return underlying.onFutures ? holdsLastDays : root === symbol ? holdsLastDays || isMonthly : false;
}

function nextTradingDay(day: number, selection: Selection): number {
  const next = day + DAY;
  return isTradingDay(next, selection.venue) ? next : nextTradingDay(next, selection);
}

export function onlyExpiry(series: Series[], { venue }: Selection, { expiry }: Options): Series[] {
  if (expiry === undefined) return series;
  const wanted = expiryDayOf(parseDateOption(expiry)!, venue);
  const kept = series.filter(({ day }) => day === wanted);
  if (kept.length > 0) return kept;
  const held = listOf([...new Set(series.flatMap(({ day }) => (day === undefined ? [] : isoDate(day))))], 12);
  throw new InputError(`No option expires on ${isoDate(wanted)}. The file has ${held || 'maturities, not dates'}.`, {
    needs: ['expiry'],
  });
}
