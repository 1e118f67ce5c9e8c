/** Synthetic chains with known answers, priced without any code from the core. */

/** Cox, Ross and Rubinstein's tree. */
export function binomialPrice({ type, spot, strike, vol, rate, dividendYield, tau, american, steps = 500 }) {
  const dt = tau / steps;
  const up = Math.exp(vol * Math.sqrt(dt));
  const chance = (Math.exp((rate - dividendYield) * dt) - 1 / up) / (up - 1 / up);
  const discount = Math.exp(-rate * dt);
  const sign = type === 'call' ? 1 : -1;
  const payoffs = Float64Array.from({ length: 2 * steps + 1 }, (_, i) =>
    Math.max(sign * (spot * up ** (i - steps) - strike), 0),
  );
  const values = Float64Array.from({ length: steps + 1 }, (_, i) => payoffs[2 * i]);
  for (let step = steps - 1; step >= 0; step--) {
    for (let i = 0; i <= step; i++) {
      const held = discount * (chance * values[i + 1] + (1 - chance) * values[i]);
      values[i] = american ? Math.max(held, payoffs[steps - step + 2 * i]) : held;
    }
  }
  return values[0];
}
