/** The ten coefficients and the 18 group parameters. */
import type { Calibration } from '../../core/index.js';
import type { Vocabulary } from '../../extension/protocol.js';
import { type Child, h, table } from '../dom.js';
import { digits, entriesOf } from '../format.js';

const SCALES = { level: 'Level', fast: 'Fast scale', slow: 'Slow scale', cross: 'Cross scale' } as const;

export function parameterTables(
  { coefficients, groupParameters, zeroed, settings }: Calibration,
  vocabulary: Vocabulary,
): Child {
  const symbol = (text: string, name: string): HTMLElement => h('var', { title: name }, text);
  const group = (caption: string, rows: Child[][]): HTMLElement =>
    table({ caption, head: ['Symbol', 'Value', 'Meaning'], rows, words: [2] });
  const coefficientRows = entriesOf(vocabulary.coefficients).map(([name, { term, meaning }]) => [
    [symbol(name, name), term !== '1' && h('span', { class: 'note' }, ` ${term}`)],
    zeroed.includes(name) ? 'set to 0' : digits(coefficients[name], 4),
    meaning,
  ]);
  return [
    h('h2', {}, 'Coefficients'),
    h(
      'p',
      { class: 'note' },
      'The vol is the sum of each coefficient times its term, with τ in years and d = ln(K/F).',
    ),
    group('Coefficients', coefficientRows),
    h('h2', {}, 'Group parameters'),
    groupParameters
      ? [
          h(
            'p',
            { class: 'note' },
            `${vocabulary.notIdentified} Here it is ${settings.parameters}. Values are rounded on screen only.`,
          ),
          entriesOf(SCALES).map(([scale, title]) => {
            const members = entriesOf(vocabulary.parameters).filter(([, entry]) => entry.scale === scale);
            const rows = members.map(([name, entry]) => [
              symbol(entry.symbol, name),
              digits(groupParameters[name], 4),
              entry.meaning,
            ]);
            return [scale !== 'level' && h('h3', {}, title), group(title, rows)];
          }),
        ]
      : h('p', { class: 'note' }, 'Withheld: these quotes do not identify them. See the warning above.'),
  ];
}
