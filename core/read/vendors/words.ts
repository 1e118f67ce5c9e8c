/** The words that cells use for an option's type, style and settlement. */
import type { OptionType } from '../../numerics/black.js';
import type { Settlement } from '../../time/venues.js';

export type ExerciseStyle = 'european' | 'american';

function reader<T>(...meanings: readonly (readonly [RegExp, T])[]): (cell: string) => T | undefined {
  return (cell) => meanings.find(([pattern]) => pattern.test(cell))?.[1];
}

/** `other` is a row that is no option, such as a future. */
export const parseType = reader<OptionType | 'other'>(
  [/^(?:c|ce|ca|calls?|call[ _]?option|optiontype\.call)\.?$/i, 'call'],
  [/^(?:p|pe|pa|puts?|put[ _]?option|optiontype\.put)\.?$/i, 'put'],
  [/^(?:xx|f|fut\w*|stk|stock|equity|index|underlying|perpetual)$/i, 'other'],
);

export const parseStyle = reader<ExerciseStyle>(
  [/^(?:e|eu|euro?|european|ce|pe)\.?$/i, 'european'],
  [/^(?:a|am|amer|american|ca|pa)\.?$/i, 'american'],
);

export const parseSettlement = reader<Settlement>(
  [/^(?:am|1|1\.0+|true|open)$/i, 'AM'],
  [/^(?:pm|0|0\.0+|false|close)$/i, 'PM'],
);
