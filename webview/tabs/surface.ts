/** The surface as a heat map, and its term structures. */
import { Figure } from '../charts/figure.js';
import { heatMapDrawing } from '../charts/heat-map.js';
import { seriesDrawing } from '../charts/series.js';
import { h } from '../dom.js';
import { days, entriesOf } from '../format.js';
import { type FittedState, type Part, post, type Store, whenChanged } from '../store.js';
import { button, dropdown } from '../toolkit.js';

const QUANTITIES = { vol: 'Fitted vol', residual: 'Residual', localVol: 'Local vol' } as const;
const NOTES = {
  vol: 'Blank outside the fitted window.',
  residual: 'Market less model, with a row for each expiry.',
  localVol: "Dupire's. Blank outside the fitted window, and where the surface holds arbitrage.",
} as const;
const SHAPES = [
  { shape: 'vol', name: 'At-the-money vol (%)', factor: 100 },
  { shape: 'skew', name: 'Skew, ∂I/∂d', factor: 1 },
  { shape: 'curvature', name: 'Curvature, ∂²I/∂d²', factor: 1 },
] as const;

export function surfaceTab(store: Store): Part<FittedState> {
  const quantity = dropdown('Heat map of', entriesOf(QUANTITIES), (heat) => store.prefer({ heat }), true);
  const note = h('span', { class: 'note' });
  const map = new Figure('large', quantity.element, note);
  const terms = SHAPES.map((shape) => ({ ...shape, figure: new Figure('medium', h('h3', {}, shape.name)) }));
  const [onMap, onFit] = [whenChanged(), whenChanged()];

  const update = ({ fit, preferences: { heat } }: FittedState): void => {
    quantity.set(heat);
    onMap([fit, heat], () => {
      note.textContent = fit.grid[heat].length > 0 ? NOTES[heat] : 'Residuals need the quotes, which were not saved.';
      const isSigned = heat === 'residual';
      map.show(
        heatMapDrawing({
          name: QUANTITIES[heat],
          unit: isSigned ? 'vol points' : 'vol (%)',
          strikes: fit.grid.strikes,
          rows: fit.grid[heat],
          isSigned,
        }),
      );
    });
    onFit([fit], () => {
      const places = fit.termStructure.map(({ id, tau }) => ({ x: tau * 365, label: `${id} · ${days(tau)} days` }));
      for (const { shape, name, factor, figure } of terms) {
        const valuesOf = (side: 'market' | 'model'): (number | undefined)[] =>
          fit.termStructure.map(({ [side]: { [shape]: value } }) => value && factor * value);
        const series = [
          { label: 'Market', colour: 'text', look: 'dots', values: valuesOf('market') },
          {
            label: 'Model',
            colour: 'secondOrder',
            look: places.length > 1 ? 'line' : 'both',
            values: valuesOf('model'),
          },
        ] as const;
        figure.show(seriesDrawing({ name, xTitle: 'Days to expiry', places, series }));
      }
    });
  };
  const element = h(
    'div',
    { class: 'stack' },
    map.element,
    h(
      'div',
      { class: 'row-of-charts' },
      terms.map(({ figure }) => figure.element),
    ),
    h(
      'div',
      { class: 'actions' },
      button('Export vol grid…', () => post({ type: 'export', what: 'grid' })),
    ),
  );
  return { element, update };
}
