/** What the named columns and the symbols already say of each row. */
import { shareOf } from '../../../collections.js';
import type { OptionType } from '../../../numerics/black.js';
import type { Contract, SymbolReader } from '../../vendors/contracts.js';
import type { Field } from '../../vendors/fields.js';
import { parseType } from '../../vendors/words.js';
import type { Strikes } from './arrangement.js';
import { type Column, type Key, keyOf, type Profile } from './profile.js';

export interface Known {
  readonly strikes: Strikes | undefined;
  /** What tells expiries, underlyings and quote dates apart. */
  readonly series: readonly Key[];
  /** The root in each row's symbol. */
  readonly roots: readonly (string | undefined)[] | undefined;
  /** The type of each row, as words or symbols give it, and what tells types apart. */
  readonly types: readonly (OptionType | 'other' | undefined)[];
  readonly typeKeys: readonly Key[];
  /** The expiry date of each row. */
  readonly expiries: readonly number[] | undefined;
  /** It is known to the day, and not only to the month. */
  readonly isDated: boolean;
}

/** A column of symbols is parsed once, however many readings are tried. */
const parsed = new WeakMap<Column, (Contract | undefined)[]>();

export function knownOf(
  columnOf: (field: Field) => Column | undefined,
  { rows, blocks }: Profile,
  readSymbol: SymbolReader,
): Known {
  const [symbols, strike, type, expiry, moneyness, logMoneyness] = (
    ['contract', 'strike', 'type', 'expiry', 'moneyness', 'logMoneyness'] as const
  ).map(columnOf);
  if (symbols && !parsed.has(symbols)) parsed.set(symbols, symbols.cells.map(readSymbol));
  const contracts = symbols && parsed.get(symbols);
  const listed = contracts && { numbers: contracts.map((contract) => contract?.strike ?? NaN) };
  // Any rising function of the strike orders the rows, but tells nothing of slopes.
  const relative = (moneyness ?? logMoneyness) && {
    numbers: (moneyness ?? logMoneyness)!.numbers.map((value) => (moneyness ? value : Math.exp(value))),
  };
  const days = contracts?.map((contract) => contract?.day ?? NaN);
  const typeWords = type && new Map([...new Set(type.cells)].map((cell) => [cell, parseType(cell)]));
  const types = rows.map((row) => (type ? typeWords!.get(type.cells[row]!) : contracts?.[row]?.type));
  return {
    strikes: strike ?? listed ?? relative,
    series: [
      blocks,
      ...(
        [expiry ? 'expiry' : 'maturity', 'date', 'underlying', 'root', 'standard', 'session', 'amSettled'] as const
      ).flatMap((field) => columnOf(field) ?? []),
      ...(contracts ? [keyOf(contracts.map((one) => one && `${one.root} ${one.day} ${one.currency}`))] : []),
    ],
    roots: contracts?.map((contract) => contract?.root),
    types,
    typeKeys: [type ?? keyOf(types)],
    expiries: expiry?.times ?? (days?.some(Number.isFinite) ? days : undefined),
    isDated: expiry !== undefined || shareOf(contracts?.filter(Boolean) ?? [], (one) => !one!.isMonth) > 0.5,
  };
}
