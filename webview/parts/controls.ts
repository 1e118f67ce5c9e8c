/** The window, weights and rule, and the other underlyings and dates that the file holds. Each change refits. */
import type { FitSettings } from '../../core/index.js';
import { NO_CHOICES } from '../../extension/protocol.js';
import { h } from '../dom.js';
import { parseNumber } from '../format.js';
import type { Part, State, Store } from '../store.js';
import { button, dropdown, textField } from '../toolkit.js';

const BOUNDS = ['minDays', 'maxDays', 'minSd', 'maxSd'] as const;
const RULES = ['weights', 'parameters'] as const;

export function controls(store: Store): Part {
  const specs = store.state.context.vocabulary.options;
  const change = (name: keyof FitSettings, value: string | number): void =>
    store.choose({ fit: { ...store.state.choices.fit, [name]: value } });
  const unreadable = new Set<string>();

  const bounds = BOUNDS.map((name) => {
    const onChange = (text: string): void => {
      const value = parseNumber(text);
      field.flag(Number.isFinite(value) ? undefined : 'Type a number.');
      if (!Number.isFinite(value)) return void unreadable.add(name);
      unreadable.delete(name);
      change(name, value);
    };
    const field = textField(specs[name].label, onChange, { help: specs[name].help });
    return { name, field };
  });
  const rules = RULES.map((name) => {
    const spec = specs[name];
    const list = dropdown(
      spec.label,
      spec.kind === 'choice' ? spec.choices.map((choice) => [choice, choice]) : [],
      (choice) => change(name, choice),
    );
    list.element.title = spec.help;
    return { name, list };
  });
  const symbol = dropdown<string>('Underlying', [], (picked) =>
    store.choose({ ...NO_CHOICES, fit: store.state.choices.fit, symbol: picked }),
  );
  const date = dropdown<string>('Quote date', [], (asOf) => store.choose({ asOf }));
  const reset = button('Reset fit', () => {
    unreadable.clear();
    store.choose(NO_CHOICES);
  });
  const element = h(
    'div',
    { class: 'fields controls', role: 'group', 'aria-label': 'What is fitted' },
    [symbol, date, ...bounds.map(({ field }) => field), ...rules.map(({ list }) => list)].map(
      (control) => control.element,
    ),
    reset,
  );

  const update = ({ fit, failure, choices, context }: State): void => {
    const isWindowAtFault = BOUNDS.some((name) => name === failure?.field);
    element.hidden = fit ? fit.isSaved : !isWindowAtFault;
    // The fit's own settings differ from the defaults when the window had to be widened.
    const settings = { ...context.defaults, ...(failure ? {} : fit?.calibration.settings), ...choices.fit };
    for (const { name, field } of bounds.filter((bound) => !unreadable.has(bound.name))) {
      field.set(String(settings[name]));
      field.flag(failure?.field === name ? 'See the message above.' : undefined);
    }
    for (const { name, list } of rules) list.set(settings[name]);
    reset.hidden =
      Object.keys(choices.fit).length + choices.excludeExpiries.length + choices.excludeQuotes.length === 0;

    const { symbols = [], dates = [] } = fit?.alternatives ?? {};
    const offer = (list: typeof symbol, offered: readonly string[], ...wanted: (string | null | undefined)[]): void => {
      list.element.hidden = offered.length < 2;
      list.set(
        wanted.find((one) => offered.includes(one ?? '')) ?? '',
        offered.map((one) => [one, one]),
      );
    };
    offer(symbol, symbols, choices.symbol, fit?.calibration.symbol);
    offer(date, dates.toReversed(), choices.asOf, fit?.calibration.options.asOf?.slice(0, 10), dates.at(-1));
  };
  return { element, update };
}
