export function sum(values: readonly number[]): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i]! * b[i]!;
  return total;
}

export function rootMeanSquare(values: readonly number[]): number {
  return Math.sqrt(dot(values, values) / values.length);
}

/** The value below which `share` of the values lie, interpolated; NaN for no values. */
export function quantile(values: readonly number[], share: number): number {
  if (values.length === 0) return NaN;
  const sorted = new Float64Array(values).sort();
  const position = share * (sorted.length - 1);
  const below = sorted[Math.floor(position)]!;
  return below + (position % 1) * (sorted[Math.ceil(position)]! - below);
}

export function median(values: readonly number[]): number {
  return quantile(values, 0.5);
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

/** `count` evenly spaced values, both ends included. */
export function linearSpace(from: number, to: number, count: number): number[] {
  const values: number[] = [];
  for (let i = 0; i < count; i++) values.push(from + ((to - from) * i) / Math.max(count - 1, 1));
  return values;
}

/** Linear interpolation in ascending `xs`, flat beyond the ends. */
export function interpolate(xs: readonly number[], ys: readonly number[], x: number): number {
  const right = xs.findIndex((knot) => knot >= x);
  if (right <= 0) return ys.at(right)!;
  const share = (x - xs[right - 1]!) / (xs[right]! - xs[right - 1]!);
  return ys[right - 1]! + share * (ys[right]! - ys[right - 1]!);
}
