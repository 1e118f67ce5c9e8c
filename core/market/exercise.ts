/** Whether the options can be exercised early. */
import { shareOf } from '../collections.js';
import { GIVEN } from '../findings.js';
import type { Options } from '../options.js';
import type { Chain } from '../read/chain/chain.js';
import type { Sourced } from '../read/chain/notes.js';
import { UNDERLYINGS } from '../read/vendors/underlyings.js';
import type { ExerciseStyle } from '../read/vendors/words.js';
import type { ParityLine } from './parity.js';

/** Discounting over fewer years than this is easily lost in rounding, so shorter expiries count only if there are no others. */
const TELLING = 0.2;

export function exerciseOf(
  chain: Chain,
  lines: readonly (ParityLine | undefined)[],
  options: Options,
): Sourced<ExerciseStyle> {
  if (options.exercise) return { value: options.exercise, source: GIVEN };
  if (chain.exercise) return { value: chain.exercise, source: 'the file' };
  const terms = UNDERLYINGS.get(chain.symbol ?? '');
  if (terms) return { value: terms.american ? 'american' : 'european', source: `the terms of ${chain.symbol} options` };

  const known = lines.flatMap((line, i) => (line && line.count >= 5 ? { ...line, tau: chain.expiries[i]!.tau } : []));
  const long = known.filter(({ tau }) => tau > TELLING);
  const telling = long.length > 0 ? long : known.map((line) => ({ ...line, error: line.cautiousError }));
  if (shareOf(telling, looksEuropean) > 0.5)
    return { value: 'european', source: 'the prices obey European put-call parity' };
  return { value: 'american', source: 'the underlying is not a known index, and the prices do not rule it out' };
}

/**
 * Early exercise steepens `call − put` to a slope of about 1 or more, and bends it. So a slope clearly below 1
 * is European, and so is a steeper one (a negative rate) on a line that is straight.
 */
function looksEuropean({ discount, error }: ParityLine): boolean {
  return 1 - discount > 4 * error || discount - 1 > 100 * error;
}
