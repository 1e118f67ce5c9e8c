/** The expiries of a table that has none in it: the one given, or the heading above each row, or the file's name. */
import { groupBy } from '../../collections.js';
import { InputError } from '../../errors.js';
import { type Findings, GIVEN } from '../../findings.js';
import { type Options, parseDateOption } from '../../options.js';
import { DAY, isoDate } from '../../time/calendar.js';
import type { Stamp } from '../../time/stamps.js';
import { once } from '../once.js';
import { hasField } from '../table/layout.js';
import { quoteStampReader } from './books.js';
import type { ChainFile } from './file.js';
import { headingAbove, namedDates, notedDates, notedTypes } from './notes.js';
import type { Selection } from './selection.js';
import { areTwins } from './twins.js';
import { columnSource, unlessUnclear } from './witnesses.js';

export function expiryOutsideTable(
  file: ChainFile,
  selection: Selection,
  options: Options,
  findings: Findings,
): (row: number) => Stamp | undefined {
  const { table, dates } = file;
  const isDated = (row: number): boolean => file.sides.some(({ contract }) => Number.isFinite(contract(row)?.day));
  if (hasField(table.layout, 'expiry') || selection.rows.some(isDated)) return () => undefined;
  const noted = notedDates(table, dates, true);
  const headings = noted.filter(({ isExpiry }) => isExpiry);
  if (file.headings.length > 0 || new Set(headings.map(({ row }) => row)).size > 1) {
    findings.inferences.push({
      subject: 'Expiries',
      value: 'one for each block of rows',
      source: 'the heading above it',
    });
    return (row) => headingAbove(headings, row)?.value;
  }
  if (hasField(table.layout, 'maturity') && options.expiry === undefined) return () => undefined;
  if (new Set(table.texts.get(table.layout.sides[0]!.columns.maturity ?? -1)?.values).size > 1) return () => undefined;
  refuseMerging(file, selection);

  const named = namedDates(options.fileName ?? '');
  const quoteDay = (
    parseDateOption(options.asOf ?? '') ??
    file.sides[0]!.date(0) ??
    noted.find(({ isExpiry }) => !isExpiry)?.value
  )?.day;
  const own =
    headings[0] ?? named.find(({ isExpiry, value }) => isExpiry || value.day > (quoteDay ?? Infinity) + 3 * DAY);
  const expiry = options.expiry === undefined ? own : { value: parseDateOption(options.expiry)!, source: GIVEN };
  if (!expiry) {
    const lacksDate = quoteDay === undefined && named.length === 0 && !hasField(table.layout, 'lastTrade');
    const doubt = selection.isOneOfMany ? `, or say so if ${columnSource(file, 'date')} holds the expiries` : '';
    throw new InputError(
      `No expiry${lacksDate ? ' and no quote date' : ''} was found in the columns, titles or name of the file. Give ${lacksDate ? 'both' : 'the expiry date'}${doubt}.`,
      { needs: lacksDate ? ['expiry', 'asOf'] : doubt ? ['expiry', 'columns'] : ['expiry'] },
    );
  }
  const value = isoDate(expiry.value.day);
  if (own && own.value.day !== expiry.value.day) {
    findings.warnings.push(
      `You gave ${value} as the expiry, but it is ${isoDate(own.value.day)} by ${own.source}. Yours was used.`,
    );
  }
  findings.inferences.push({ subject: 'Expiry', value, source: expiry.source, option: 'expiry' });
  return () => expiry.value;
}

/** Rows may say only `Jan 21`, under a heading that gives the year too. */
export function yearFromHeading({ table, dates }: ChainFile): (row: number, listed: Stamp) => Stamp | undefined {
  const headings = once(() => unlessUnclear(() => notedDates(table, dates, true)) ?? []);
  return (row, { day, orDayOfMonth }) => {
    const headed = orDayOfMonth ? headingAbove(headings(), row)?.value : undefined;
    const full = headed && new Date(headed.day);
    const isSame = full?.getUTCDate() === orDayOfMonth && full?.getUTCMonth() === new Date(day).getUTCMonth();
    return isSame ? headed : undefined;
  };
}

/** Where most options are listed again at one time and at other prices, they are of several expiries. */
function refuseMerging({ table, sides }: ChainFile, { rows }: Selection): void {
  const cells = sides[0]!;
  const { strike, contract, moneyness, logMoneyness, bid, mid, settle, last, vol } = cells.numbers;
  const [strikes, values] = [strike ?? contract ?? moneyness ?? logMoneyness, bid ?? mid ?? settle ?? last ?? vol];
  const [types, stampOf] = [notedTypes(table), quoteStampReader(cells)];
  const priced = rows.filter((row) => strikes && values && Number.isFinite(strikes.at(row)) && values.at(row) > 0);
  const contracts = groupBy(priced, (row) =>
    [
      strikes!.at(row),
      cells.type(row) ?? cells.contract(row)?.type ?? headingAbove(types, row)?.value,
      stampOf(row)?.time,
    ].join(),
  );
  // Without a type, a strike may be there once as a call and once as a put.
  const once = cells.side || types.length > 0 || contract || cells.header('type') ? 1 : 2;
  const repeated = [...contracts.values()].filter((group) => new Set(group.map((row) => values!.at(row))).size > once);
  if (repeated.length < 3 || repeated.flat().length < priced.length / 2) return;
  // Calls and puts may all bear one mark.
  if (
    areTwins(
      repeated.map((group) => group.map((index) => ({ index, strike: strikes!.at(index), price: values!.at(index) }))),
    )
  )
    return;
  throw new InputError(
    `The file seems to hold several expiries, since the ${strikes!.at(repeated[0]![0]!)} strike and most others are listed ` +
      'more than once at different prices, but no column was found that tells them apart. Say which column holds the expiry.',
    { needs: ['columns'] },
  );
}
