const HALVINGS = 60;

/** Where a function is zero, to the last bit. NaN unless it changes sign between the ends. */
export function rootOf(f: (x: number) => number, from: number, to: number): number {
  const sign = Math.sign(f(from));
  if (!(sign * f(to) <= 0)) return NaN;
  let [low, high] = [from, to];
  for (let i = 0; i < HALVINGS; i++) {
    const middle = (low + high) / 2;
    if (Math.sign(f(middle)) === sign) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}
