/** The last check: a result that no market could have produced comes from a misreading, and is refused. */
import { InputError } from '../../errors.js';
import type { Findings } from '../../findings.js';
import type { Case, Failure, ReadCase } from './failure.js';
import { conflicts, disorder, lostRows, pricesAsVols, steepPrices } from './quotes.js';
import { absurdForward, absurdRate, absurdVol, fallingVariance, roughSmiles } from './smiles.js';
import { mixedDays, otherDayCount, otherQuoteDate, otherTimeUnit } from './times.js';

type Check<Subject> = (one: Subject) => Failure | undefined;

/** Causes before their effects: the first that fails gives the message. */
const OF_QUOTES: readonly Check<ReadCase>[] = [conflicts, disorder, steepPrices, pricesAsVols, mixedDays];
const OF_SMILES: readonly Check<Case>[] = [
  otherTimeUnit,
  otherDayCount,
  otherQuoteDate,
  absurdRate,
  lostRows,
  absurdVol,
  absurdForward,
  roughSmiles,
  fallingVariance,
];

/** It comes before the forwards are sought, so that misread quotes draw no question for the spot. */
export function checkQuotes(one: ReadCase, findings: Findings): void {
  apply(OF_QUOTES, one, findings);
}

export function checkSmiles(one: Case, findings: Findings): void {
  apply(OF_SMILES, one, findings);
}

const FORCED = 'This result was forced, and is likely wrong.';

function apply<Subject extends ReadCase>(
  checks: readonly Check<Subject>[],
  one: Subject,
  { warnings }: Findings,
): void {
  if (warnings[0]?.startsWith(FORCED)) return;
  for (const check of checks) {
    const failure = check(one);
    if (!failure) continue;
    const { symptom, cause, needs = [] } = failure;
    if (!one.options.force) throw new InputError(`${symptom} ${cause}`, { field: 'force', needs });
    warnings.unshift(`${FORCED} ${symptom} ${cause}`);
    return;
  }
}
