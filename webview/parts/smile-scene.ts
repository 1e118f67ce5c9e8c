/** Ties the drawings of an expiry to the store. */
import type { PlottedQuote, SmilePlot } from '../../core/index.js';
import type { SmileScene } from '../charts/smile.js';
import { type FittedState, post, type Store } from '../store.js';

export function sceneOf(plot: SmilePlot, state: FittedState, store: Store): SmileScene {
  const { fit, yardsticks, preferences, context } = state;
  const onToggle = ({ strike, status }: PlottedQuote): void => {
    const { excludeQuotes } = store.state.choices;
    const others = excludeQuotes.filter((quote) => quote.expiry !== plot.id || quote.strike !== strike);
    if (status !== 'outside')
      store.choose({ excludeQuotes: status === 'excluded' ? others : [...others, { expiry: plot.id, strike }] });
  };
  return {
    plot,
    yardsticks: yardsticks?.curves[fit.plots.indexOf(plot)],
    preferences,
    violations: context.vocabulary.violations,
    onToggle: fit.isSaved ? undefined : onToggle,
    onReveal: fit.isSaved ? undefined : ({ line }) => post({ type: 'reveal', line }),
  };
}

/** All that a smile's drawing depends on. The yardsticks count only while one is switched on. */
export function sceneInputs({ fit, yardsticks, preferences: { axis, overlays } }: FittedState): unknown[] {
  return [fit, axis, overlays, (overlays.ssvi || overlays.svi) && yardsticks];
}
