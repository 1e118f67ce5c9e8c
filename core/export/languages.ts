/** How each programming language writes a listing. */
import type { Listing, Values } from './listing.js';

export interface Language {
  readonly comment: string;
  readonly imports?: string;
  readonly snakeCase?: true;
  readonly indent: string;
  readonly spell: (expression: string) => string;
  readonly record: (name: string, values: Values) => string[];
  readonly table: (rows: readonly Values[]) => string[];
  readonly unpack: (record: string, names: readonly string[]) => string[];
  /** Binds the columns of the row of `smiles` nearest to `tau`. */
  readonly nearest: (columns: readonly string[]) => string[];
  readonly assign: (name: string, expression: string) => string;
  readonly answer: (expression: string) => string;
  /** Blocks of lines, from the definitions of constants and the function's indented body. */
  readonly assemble: (definitions: string[][], body: string[], names: readonly string[]) => string[][];
}

/** The shortest digits that give back the same double, never written as an integer. */
export function literal(value: number): string {
  return /[.e]/.test(String(value)) ? String(value) : `${value}.0`;
}

const lines = (values: Values, line: (name: string, value: string) => string): string[] =>
  Object.entries(values).map(([name, value]) => line(name, literal(value)));
const row = (values: Values): string => Object.values(values).map(literal).join(', ');
const columnsOf = (rows: readonly Values[]): string => Object.keys(rows[0]!).join(', ');
const withCommas = (items: readonly string[]): string[] =>
  items.map((item, i) => (i < items.length - 1 ? `${item},` : item));
const sqrtAs = (name: string) => (expression: string) => expression.replaceAll('sqrt', name);

export const LANGUAGES = {
  typescript: {
    comment: '//',
    indent: '  ',
    spell: sqrtAs('Math.sqrt'),
    record: (name, values) => [
      `export const ${name} = {`,
      ...lines(values, (key, value) => `  ${key}: ${value},`),
      '} as const;',
    ],
    table: (rows) => [
      'export const smiles = [',
      ...rows.map((values) => `  { ${lines(values, (key, value) => `${key}: ${value}`).join(', ')} },`),
      '];',
    ],
    unpack: (record, names) => [`const { ${names.join(', ')} } = ${record};`],
    nearest: (columns) => [
      `const { ${columns.join(', ')} } = smiles.reduce((best, next) =>`,
      '  Math.abs(next.years - tau) < Math.abs(best.years - tau) ? next : best,',
      ');',
    ],
    assign: (name, expression) => `const ${name} = ${expression};`,
    answer: (expression) => `return ${expression};`,
    assemble: (definitions, body) => [
      ...definitions,
      ['export function impliedVol(tau: number, d: number): number {', ...body, '}'],
    ],
  },
  python: {
    comment: '#',
    imports: 'from math import sqrt',
    snakeCase: true,
    indent: '    ',
    spell: sqrtAs('sqrt'),
    record: (name, values) => [`${name} = {`, ...lines(values, (key, value) => `    "${key}": ${value},`), '}'],
    table: (rows) => [`smiles = [  # ${columnsOf(rows)}`, ...rows.map((values) => `    (${row(values)}),`), ']'],
    unpack: (record, names) => [
      names.length > 1 ? `${names.join(', ')} = ${record}.values()` : `${names[0]} = ${record}["${names[0]}"]`,
    ],
    nearest: (columns) => [`${columns.join(', ')} = min(smiles, key=lambda smile: abs(smile[0] - tau))`],
    assign: (name, expression) => `${name} = ${expression}`,
    answer: (expression) => `return ${expression}`,
    assemble: (definitions, body) => [...definitions, ['', 'def implied_vol(tau, d):', ...body]],
  },
  cpp: {
    comment: '//',
    imports: '#include <cmath>',
    snakeCase: true,
    indent: '  ',
    spell: sqrtAs('std::sqrt'),
    record: (name, values) => [
      `namespace ${name} {`,
      ...lines(values, (key, value) => `constexpr double ${key} = ${value};`),
      `}  // namespace ${name}`,
    ],
    table: (rows) => [
      `struct Smile { double ${columnsOf(rows)}; };`,
      'constexpr Smile smiles[] = {',
      ...rows.map((values) => `  {${row(values)}},`),
      '};',
    ],
    unpack: (record, names) => names.map((name) => `using ${record}::${name};`),
    nearest: (columns) => [
      'Smile best = smiles[0];',
      'for (const Smile& next : smiles) {',
      '  if (std::abs(next.years - tau) < std::abs(best.years - tau)) best = next;',
      '}',
      `const double ${columns.map((name) => `${name} = best.${name}`).join(', ')};`,
    ],
    assign: (name, expression) => `const double ${name} = ${expression};`,
    answer: (expression) => `return ${expression};`,
    assemble: (definitions, body) => [
      ...definitions,
      ['inline double implied_vol(double tau, double d) {', ...body, '}'],
    ],
  },
  r: {
    comment: '#',
    snakeCase: true,
    indent: '  ',
    spell: sqrtAs('sqrt'),
    record: (name, values) => [
      `${name} <- list(`,
      ...withCommas(lines(values, (key, value) => `  ${key} = ${value}`)),
      ')',
    ],
    table: (rows) => [
      'smiles <- rbind(',
      ...withCommas(rows.map((values) => `  c(${lines(values, (key, value) => `${key} = ${value}`).join(', ')})`)),
      ')',
    ],
    unpack: (record) => [`list2env(${record}, environment())`],
    nearest: () => ['list2env(as.list(smiles[which.min(abs(smiles[, "years"] - tau)), ]), environment())'],
    assign: (name, expression) => `${name} <- ${expression}`,
    answer: (expression) => expression,
    assemble: (definitions, body) => [...definitions, ['implied_vol <- function(tau, d) {', ...body, '}']],
  },
  julia: {
    comment: '#',
    snakeCase: true,
    indent: '    ',
    spell: sqrtAs('sqrt'),
    record: (name, values) => [`const ${name} = (`, ...lines(values, (key, value) => `    ${key} = ${value},`), ')'],
    table: (rows) => [`const smiles = [  # ${columnsOf(rows)}`, ...rows.map((values) => `    (${row(values)}),`), ']'],
    unpack: (record, names) => [`(; ${names.join(', ')}) = ${record}`],
    nearest: (columns) => [`${columns.join(', ')} = argmin(smile -> abs(smile[1] - tau), smiles)`],
    assign: (name, expression) => `${name} = ${expression}`,
    answer: (expression) => `return ${expression}`,
    assemble: (definitions, body) => [...definitions, ['function implied_vol(tau, d)', ...body, 'end']],
  },
  matlab: {
    comment: '%',
    indent: '    ',
    spell: (expression) => expression.replace(/[*/]/g, '.$&'),
    record: (name, values) => lines(values, (key, value) => `${name}.${key} = ${value};`),
    table: (rows) => [`smiles = [  % ${columnsOf(rows)}`, ...rows.map((values) => `    ${row(values)}`), '];'],
    unpack: (record, names) => names.map((name) => `${name} = ${record}.${name};`),
    nearest: (columns) => [
      '[~, best] = min(abs(smiles(:, 1) - tau));',
      ...columns.map((name, i) => `${name} = smiles(best, ${i + 1});`),
    ],
    assign: (name, expression) => `${name} = ${expression};`,
    answer: (expression) => `vol = ${expression};`,
    // A MATLAB function sees no variable outside it, so the constants go inside and come back as further results.
    assemble: (definitions, body, names) => [
      [
        `function [${['vol', ...names].join(', ')}] = impliedVol(tau, d)`,
        ...definitions.flatMap((block) => [...block.map((line) => `    ${line}`), '']),
        ...body,
        'end',
      ],
    ],
  },
} as const satisfies Record<string, Language>;

export function programOf({ comments, records, smiles, uses, steps, result }: Listing, language: Language): string {
  const { comment, imports, snakeCase, indent, spell } = language;
  const names = Object.keys(records).map((name) =>
    snakeCase ? name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`) : name,
  );
  const hasSmiles = smiles.length > 0;
  const definitions = [
    ...Object.values(records).map((values, i) => language.record(names[i]!, values)),
    ...(hasSmiles ? [language.table(smiles)] : []),
  ];
  const body = [
    ...(uses.length > 0 ? language.unpack(names[0]!, uses) : []),
    ...(hasSmiles ? language.nearest(Object.keys(smiles[0]!)) : []),
    ...Object.entries(steps).map(([name, expression]) => language.assign(name, spell(expression))),
    language.answer(spell(result)),
  ];
  const blocks = [
    comments.map((line) => `${comment} ${line}`),
    ...(imports && result.includes('sqrt') ? [[imports]] : []),
    ...language.assemble(
      definitions,
      body.map((line) => indent + line),
      hasSmiles ? [...names, 'smiles'] : names,
    ),
  ];
  return `${blocks.map((block) => block.join('\n')).join('\n\n')}\n`;
}
