/** Reused, since new arrays cost more than a solve. */
let space = {
  row: new Float64Array(0),
  values: new Float64Array(0),
  columns: new Int32Array(0),
  ends: new Int32Array(1),
};

/**
 * The shortest `x` with `rows·x = targets`, by Gram-Schmidt on the rows, which makes their scale irrelevant.
 * Dependent rows give a huge or non-finite answer. Zeros cost nothing, so sparse rows are best given first.
 *
 * This sits in the inner loop of searches, where a general matrix library costs many times as much.
 */
export function leastNormSolution(rows: readonly (readonly number[])[], targets: readonly number[]): number[] {
  const width = rows[0]!.length;
  // The orthonormal rows so far: the entries of the i-th that are not zero lie from `ends[i]` to `ends[i + 1]`.
  const { row, values, columns, ends } = spaceFor(Math.max(rows.length, width));
  const x = rows[0]!.map(() => 0);

  for (let i = 0; i < rows.length; i++) {
    const given = rows[i]!;
    let miss = targets[i]!;
    let square = 0;
    for (let k = 0; k < width; k++) {
      row[k] = given[k]!;
      miss -= row[k]! * x[k]!;
      square += row[k]! * row[k]!;
    }
    // Where most of a row cancels, a second sweep removes what rounding left of the first.
    for (let sweep = 0, before = Infinity; sweep < 2 && square < before / 100; sweep++) {
      for (let earlier = 0; earlier < i; earlier++) {
        let overlap = 0;
        for (let at = ends[earlier]!; at < ends[earlier + 1]!; at++) overlap += values[at]! * row[columns[at]!]!;
        if (overlap === 0) continue;
        for (let at = ends[earlier]!; at < ends[earlier + 1]!; at++) row[columns[at]!]! -= overlap * values[at]!;
      }
      before = square;
      square = 0;
      for (let k = 0; k < width; k++) square += row[k]! * row[k]!;
    }
    // A move along what is left of the row meets its target, and spoils none before it.
    const scale = 1 / Math.sqrt(square);
    let end = ends[i]!;
    for (let k = 0; k < width; k++) {
      if (row[k] === 0 && square > 0) continue;
      columns[end] = k;
      values[end] = row[k]! * scale;
      x[k]! += miss * scale * values[end++]!;
    }
    ends[i + 1] = end;
  }
  return x;
}

function spaceFor(size: number): typeof space {
  if (space.row.length >= size) return space;
  const [values, columns] = [new Float64Array(size * size), new Int32Array(size * size)];
  return (space = { row: new Float64Array(size), values, columns, ends: new Int32Array(size + 1) });
}
