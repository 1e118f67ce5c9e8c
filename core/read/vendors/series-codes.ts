/** B3's codes, such as `PETRH206`, give neither year nor strike. Their fifth letter gives the month and the type. */
import { monthOfLetter, typeOfLetter } from './contracts.js';

const CODE = /^[A-Z][A-Z\d]{3}([A-X])\d{1,4}(?:W[1-5]|E)?$/;

export const seriesLetterIn = (cell: string): string | undefined => CODE.exec(cell)?.[1];

/** Other names may have the same form, as `AAPLC150` does, but not the letters for both types of one month. */
export function holdSeriesCodes(cells: readonly string[]): boolean {
  const letters = [...new Set(cells.flatMap((cell) => seriesLetterIn(cell) ?? []))];
  return letters.some((one) =>
    letters.some((other) => monthOfLetter(one) === monthOfLetter(other) && typeOfLetter(one) !== typeOfLetter(other)),
  );
}
