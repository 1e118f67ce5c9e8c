import { dot } from './statistics.js';

/**
 * The shortest `x` with `rows·x = targets`, by Gram-Schmidt on the rows, which makes their scale irrelevant.
 * It overwrites the rows. Dependent rows give a huge or non-finite answer.
 *
 * This sits in the inner loop of searches, where a general matrix library costs twenty times as much.
 */
export function leastNormSolution(rows: readonly number[][], targets: readonly number[]): number[] {
  const x = rows[0]!.map(() => 0);
  const solved: number[] = [];
  rows.forEach((row, i) => {
    let target = targets[i]!;
    // The second sweep removes what rounding left of the first.
    for (let sweep = 0; sweep < 2; sweep++) {
      for (let j = 0; j < i; j++) {
        const overlap = dot(row, rows[j]!);
        if (overlap === 0) continue;
        addMultiple(row, rows[j]!, -overlap);
        target -= overlap * solved[j]!;
      }
    }
    const length = Math.sqrt(dot(row, row));
    for (let k = 0; k < row.length; k++) row[k]! /= length;
    solved.push(target / length);
    addMultiple(x, row, target / length);
  });
  return x;
}

function addMultiple(into: number[], from: readonly number[], factor: number): void {
  for (let k = 0; k < into.length; k++) into[k]! += factor * from[k]!;
}
