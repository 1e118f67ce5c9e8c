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

/** By the Taylor series of `N(x)`, which is slow and plain. */
function normal(x) {
  if (Math.abs(x) > 8) return x > 0 ? 1 : 0;
  let [term, total] = [x, x];
  for (let n = 3; Math.abs(term) > 1e-17 * Math.abs(total); n += 2) total += term *= (x * x) / n;
  return 0.5 + (total * Math.exp((-x * x) / 2)) / Math.sqrt(2 * Math.PI);
}

export function black(type, forward, strike, totalVol) {
  const sign = type === 'call' ? 1 : -1;
  const d1 = Math.log(forward / strike) / totalVol + totalVol / 2;
  return sign * (forward * normal(sign * d1) - strike * normal(sign * (d1 - totalVol)));
}

export const SURFACE = {
  k: -0.0012,
  l: 0.165,
  m: 0.016,
  n: -0.003,
  p: -0.03,
  q: -0.26,
  s: 0.05,
  u: 0.004,
  v: 0.12,
  w: -0.03,
};

/** `eq:Imodel2`, term by term. */
export function volOn({ k, l, m, n, p, q, s, u, v, w }, tau, d) {
  return (
    k / tau +
    l +
    m * tau +
    n * tau ** 2 +
    (p + q * tau + s * tau ** 2) * (d / tau) +
    (u + v * tau + w * tau ** 2) * (d / tau) ** 2
  );
}

export const addDays = (date, days) => new Date(Date.parse(date) + days * 86_400_000).toISOString().slice(0, 10);

/** A call and a put at each strike. The default date is a Monday, and the default expiries are Fridays. */
export function syntheticOptions({
  date = '2025-03-03',
  symbol = 'XYZ',
  spot = 4000,
  rate = 0.04,
  dividendYield = 0.015,
  days = [32, 60, 123, 186, 375, 655],
  strikes = 15,
  tick = spot / 4000,
  halfSpread = 0.1,
  american = false,
  vol = (tau, d) => volOn(SURFACE, tau, d),
} = {}) {
  return days.flatMap((dte) => {
    const tau = dte / 365;
    const forward = spot * Math.exp((rate - dividendYield) * tau);
    const grid = Array.from(
      { length: strikes },
      (_, i) => forward * Math.exp((-1.7 + (2.9 * i) / (strikes - 1)) * vol(tau, 0) * Math.sqrt(tau)),
    );
    return [...new Set(grid.map((strike) => Number((Math.round(strike / tick) * tick).toFixed(3))))].flatMap((strike) =>
      ['call', 'put'].map((type) => {
        const d = Math.log(strike / forward);
        const iv = vol(tau, d);
        const price = american
          ? binomialPrice({ type, spot, strike, vol: iv, rate, dividendYield, tau, american, steps: 1500 })
          : Math.exp(-rate * tau) * black(type, forward, strike, iv * Math.sqrt(tau));
        const [mid, bid, ask] = [price, price - halfSpread, price + halfSpread].map((value) =>
          Number(value.toFixed(5)),
        );
        return {
          date,
          symbol,
          spot,
          expiry: addDays(date, dte),
          dte,
          tau,
          forward,
          type,
          strike,
          d,
          iv,
          mid,
          bid,
          ask,
        };
      }),
    );
  });
}

export const PLAIN_COLUMNS = ['date', 'symbol', 'spot', 'expiry', 'type', 'strike', 'bid', 'ask'];

/** `columns` lists keys, or maps each header to a key or to a function of the row. */
export function csv(rows, columns = PLAIN_COLUMNS, delimiter = ',') {
  const entries = Array.isArray(columns)
    ? columns.map((column) => (Array.isArray(column) ? column : [column, column]))
    : Object.entries(columns);
  const lines = rows.map((row, i) =>
    entries.map(([, cell]) => (typeof cell === 'function' ? cell(row, i) : row[cell])),
  );
  return `${[entries.map(([header]) => header), ...lines].map((cells) => cells.join(delimiter)).join('\n')}\n`;
}

/** A row for each strike, with its `call` and `put`. */
export const paired = (options) =>
  options.flatMap((call, i) => (call.type === 'call' ? { ...call, call, put: options[i + 1] } : []));

export function occSymbol({ symbol, expiry, type, strike }, root = symbol) {
  return `${root}${expiry.slice(2).replaceAll('-', '')}${type[0].toUpperCase()}${String(Math.round(strike * 1000)).padStart(8, '0')}`;
}

/** The greatest gap between two surfaces over the fitted window. */
export function surfaceGap({ coefficients, expiries }, expected = SURFACE) {
  const gaps = expiries.flatMap(({ tau, range }) =>
    [...range, 0].map((d) => Math.abs(volOn(coefficients, tau, d) - volOn(expected, tau, d))),
  );
  return Math.max(...gaps);
}
