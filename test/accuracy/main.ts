import { priceErrors } from './gaussian-model.js';

const rows = priceErrors().map(({ h, first, second }, i, all) => {
  const cells = (error, before) => [error.toExponential(2), before ? (before / error).toFixed(1) : ''];
  return [h.toFixed(3), ...cells(first, all[i - 1]?.first), ...cells(second, all[i - 1]?.second)];
});
console.log('Largest error of three one-year calls on a spot of 1, against exact prices.\n');
for (const row of [['√ε = √δ', 'First order', 'Ratio', 'Second order', 'Ratio'], ...rows])
  console.log(row.map((cell) => cell.padStart(14)).join(''));
