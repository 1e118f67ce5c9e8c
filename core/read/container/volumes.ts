/** Sorts the parts of a container into volumes. A volume is read as one file: the parts that are one chain, joined. */
import { groupBy, keysOf, minBy } from '../../collections.js';
import { InputError } from '../../errors.js';
import type { Options } from '../../options.js';
import { listOf, quoted } from '../../text.js';
import { namedDates } from '../chain/notes.js';
import { holdsChain } from '../table/layout.js';
import { headOf } from '../table/table.js';
import { DamageError } from './bytes.js';
import { type Fact, factIn } from './facts.js';
import { joinParts, topOf } from './join.js';
import type { Part } from './part.js';
import type { Contents, Unopened } from './parts.js';
import { type Profile, profileOf } from './profile.js';

export interface Volume {
  /** The parts that hold its rows. */
  readonly chains: readonly Part[];
  /** Those, with the lines that other sheets and their own names add. */
  readonly parts: readonly Part[];
  readonly fileName: string | undefined;
  readonly symbols: readonly string[];
  readonly days: readonly string[];
  readonly weight: number;
}

export interface Shelf {
  readonly volumes: readonly Volume[];
  /** The names of the parts that hold a chain. */
  readonly names: readonly string[];
  readonly unopened: readonly Unopened[];
}

/** A picture or a manual in an archive is not worth a warning. */
const MAY_HOLD_CHAIN = /^sheet|\.(?:csv|tsv|txt|dat|xls[xm]?|json\w*|ndjson|parquet|gz|zip)"/i;

export function shelfOf({ parts, unopened }: Contents, options: Options): Shelf {
  const [first] = parts as [Part];
  const named = options.sheet === undefined ? undefined : partsNamed(parts, options.sheet);
  if (parts.length === 1 && (first.kind === 'file' || first.kind === 'member')) {
    const volume = { chains: parts, parts, fileName: fileNameOf(first, options), symbols: [], days: [], weight: 1 };
    return { volumes: [volume], names: [], unopened };
  }

  const outcomes = parts.map((part) => ({ part, outcome: parts.length === 1 || probe(part, options) }));
  const held = outcomes.filter(({ outcome }) => outcome === true).map(({ part }) => part);
  const shown = held.filter(({ kind }) => kind !== 'hidden sheet');
  const chains = named ?? (shown.length > 0 ? shown : held);
  const profiles = (chains.length > 0 ? chains : [fullest(parts)]).map((part) =>
    profileOf(part, options, chains.length <= 1),
  );
  const sound = profiles.filter(({ error }) => !error);

  const failures = [
    ...outcomes.flatMap(({ part, outcome }) => (outcome instanceof InputError ? { ...part, error: outcome } : [])),
    ...profiles.flatMap(({ part, error }) => (error && sound.length > 0 ? { ...part, error } : [])),
  ];
  // A workbook with a damaged sheet may have lost a part of its chain. Of an archive, only that member is lost.
  const damage = failures.find(({ label, error }) => error instanceof DamageError && label.startsWith('sheet'));
  const fatal = damage ?? (chains.length === 0 ? (unopened[0] ?? failures[0]) : undefined);
  if (fatal) throw fatal.error;

  const others = outcomes
    .filter(({ part, outcome }) => outcome === false && !chains.includes(part))
    .map(({ part }) => part);
  const sheets = others.filter(({ kind }) => kind !== 'member');
  return {
    volumes: gathered(sound.length > 0 ? sound : profiles).map((group) => volumeOf(group, sheets, options)),
    names: held.length > 1 ? held.map(({ name }) => name) : [],
    unopened: named ? [] : [...unopened, ...failures].filter(({ label }) => MAY_HOLD_CHAIN.test(label)),
  };
}

function probe(part: Part, options: Options): boolean | InputError {
  try {
    return holdsChain(headOf(joinParts([part]).text), options);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** By its whole name, or without its folder or workbook. A workbook in an archive stands for all its sheets. */
function partsNamed(parts: readonly Part[], sheet: string): Part[] {
  const wanted = sheet.trim().toLowerCase();
  const tests = [(name: string) => name === wanted, (name: string) => `/${name}/`.includes(`/${wanted}/`)];
  const found = tests
    .map((test) => parts.filter(({ name }) => test(name.trim().toLowerCase())))
    .find(({ length }) => length > 0);
  if (found) return found;
  if (parts[0]!.kind === 'file')
    throw new InputError('The file has no sheets or members to choose from.', { field: 'sheet' });
  const names = listOf(
    parts.map(({ name }) => quoted(name)),
    12,
  );
  throw new InputError(`Nothing in the file is called ${quoted(sheet)}. It holds ${names}.`, { needs: ['sheet'] });
}

/** With no chain to be seen, this is the part to ask about. */
function fullest(parts: readonly Part[]): Part {
  return minBy(parts, (part) => -topOf(part, 1000).reduce((sum, { cells }) => sum + cells.length, 0))!;
}

/** Parts are one chain if they have the same columns, underlying and quote date, and list different options. */
function gathered(profiles: readonly Profile[]): Profile[][] {
  const firmDays = ({ days, isDatedByTrades }: Profile): string => (isDatedByTrades ? '' : days.join());
  const agree = (a: string, b: string): boolean => !a || !b || a === b;
  const overlap = (a: Profile, b: Profile): boolean =>
    [...a.strikes].some(([series, [low, high]]) => {
      const [from, to] = b.strikes.get(series) ?? [NaN, NaN];
      return low < to && from < high;
    });
  const fits = (a: Profile, b: Profile): boolean =>
    agree(firmDays(a), firmDays(b)) && agree(a.symbols[0] ?? '', b.symbols[0] ?? '') && !overlap(a, b);
  return [...groupBy(profiles, ({ columns }) => columns).values()].flatMap((alike) => {
    const groups: Profile[][] = [];
    for (const profile of alike) {
      const group = groups.find((members) => members.every((other) => fits(profile, other)));
      if (group) group.push(profile);
      else groups.push([profile]);
    }
    return groups;
  });
}

function volumeOf(group: readonly Profile[], others: readonly Part[], options: Options): Volume {
  const [first] = group as [Profile];
  const symbols = [...new Set(group.flatMap((profile) => profile.symbols))];
  const firm = group.find(({ days, isDatedByTrades }) => days.length > 0 && !isDatedByTrades);
  const days =
    firm?.days ??
    group
      .flatMap((profile) => profile.days)
      .sort()
      .slice(-1);
  const lacks: Record<Fact, boolean> = {
    underlying: symbols.length === 0,
    date: !firm,
    expiry: group.length === 1 && !first.hasExpiry,
    spot: !group.some(({ hasSpot }) => hasSpot),
  };
  // In an archive, only the sheets of the same workbook speak for a chain.
  const workbookOf = ({ label }: Part): string => label.slice(0, label.lastIndexOf('sheet "') + 1);
  const beside = others.filter((part) => workbookOf(part) === workbookOf(first.part));
  const facts = keysOf(lacks).flatMap(
    (fact) => (lacks[fact] && (factIn([first.part], fact) ?? factIn(beside, fact))) || [],
  );
  const headed = group.flatMap(({ part, headings }): Part[] => {
    const rows = headings.map((heading) => ({
      before: `the name of ${part.label}`,
      cells: [heading],
      isTitle: true as const,
    }));
    return rows.length > 0 ? [{ ...part, label: '', content: { rows } }, part] : [part];
  });
  const isNamedByExpiry = namedDates(first.part.name).length > 0;
  return {
    chains: group.map(({ part }) => part),
    parts: [...facts, ...headed],
    fileName:
      group.find(({ datedName }) => datedName)?.datedName ??
      (isNamedByExpiry ? options.fileName : fileNameOf(first.part, options)),
    symbols,
    days,
    weight: group.reduce((sum, { weight }) => sum + weight, 0),
  };
}

/** A member's own name is searched for a date, unless only the archive's has one. */
function fileNameOf({ name, kind }: Part, { fileName }: Options): string | undefined {
  const isOwn = kind === 'member' && (namedDates(name).length > 0 || namedDates(fileName ?? '').length === 0);
  return isOwn ? name : fileName;
}
