/** The rows, made orthonormal one by one, each followed by its target. Reused, since a new one costs more than a solve. */
let work = new Float64Array(0);

/**
 * The shortest `x` with `rows·x = targets`, by Gram-Schmidt on the rows, which makes their scale irrelevant.
 * Dependent rows give a huge or non-finite answer.
 *
 * This sits in the inner loop of searches, where a general matrix library costs many times as much.
 */
export function leastNormSolution(rows: readonly (readonly number[])[], targets: readonly number[]): number[] {
  const width = rows[0]!.length;
  const stride = width + 1;
  if (work.length < rows.length * stride) work = new Float64Array(rows.length * stride);

  for (let i = 0, row = 0; i < rows.length; i++, row += stride) {
    for (let k = 0; k < width; k++) work[row + k] = rows[i]![k]!;
    work[row + width] = targets[i]!;
    let square = overlapOf(row, row, width);
    // Where most of a row cancels, a second sweep removes what rounding left of the first.
    for (let sweep = 0, before = Infinity; sweep < 2 && square < before / 100; sweep++) {
      for (let earlier = 0; earlier < row; earlier += stride) {
        const overlap = overlapOf(row, earlier, width);
        if (overlap !== 0) for (let k = 0; k < stride; k++) work[row + k]! -= overlap * work[earlier + k]!;
      }
      before = square;
      square = overlapOf(row, row, width);
    }
    const scale = 1 / Math.sqrt(square);
    for (let k = 0; k < stride; k++) work[row + k]! *= scale;
  }

  const x: number[] = [];
  for (let k = 0; k < width; k++) {
    let total = 0;
    for (let row = 0; row < rows.length * stride; row += stride) total += work[row + width]! * work[row + k]!;
    x.push(total);
  }
  return x;
}

function overlapOf(a: number, b: number, width: number): number {
  let total = 0;
  for (let k = 0; k < width; k++) total += work[a + k]! * work[b + k]!;
  return total;
}
