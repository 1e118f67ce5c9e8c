/** A calibration as text to paste. */
import type { Calibration } from '../calibration/calibration.js';
import { keysOf } from '../collections.js';
import { InputError } from '../errors.js';
import { csvOf } from './csv.js';
import { LANGUAGES, programOf } from './languages.js';
import { latexOf } from './latex.js';
import { CODE_MODELS, type CodeModel, type Listing, listingOf } from './listing.js';

interface Format {
  readonly label: string;
  readonly write: (listing: Listing, calibration: Calibration) => string;
}

const program = (label: string, language: keyof typeof LANGUAGES): Format => ({
  label,
  write: (listing) => programOf(listing, LANGUAGES[language]),
});

const FORMATS = {
  typescript: program('TypeScript', 'typescript'),
  python: program('Python', 'python'),
  cpp: program('C++', 'cpp'),
  r: program('R', 'r'),
  julia: program('Julia', 'julia'),
  matlab: program('MATLAB', 'matlab'),
  latex: { label: 'LaTeX', write: latexOf },
  csv: { label: 'CSV', write: tableOf },
  json: { label: 'JSON', write: jsonOf },
} as const satisfies Record<string, Format>;

export type CodeFormat = keyof typeof FORMATS;
export const CODE_FORMATS: Readonly<Record<CodeFormat, Pick<Format, 'label'>>> = FORMATS;
export const CODE_FORMAT_NAMES = keysOf(CODE_FORMATS);

/** The parameters at full precision and, in a programming language, a function that gives the implied vol. */
export function emitCode(calibration: Calibration, format: CodeFormat, model: CodeModel = 'multiscale'): string {
  if (!CODE_FORMAT_NAMES.includes(format)) {
    throw new InputError(`The format must be one of ${CODE_FORMAT_NAMES.join(', ')}, not "${format}".`, {
      field: 'format',
    });
  }
  if (!CODE_MODELS.includes(model))
    throw new InputError(`The model must be one of ${CODE_MODELS.join(', ')}, not "${model}".`, { field: 'model' });
  return FORMATS[format].write(listingOf(calibration, model), calibration);
}

/** JSON has no comments, so the rule that chose the group parameters is a field. */
function jsonOf({ records, smiles }: Listing, { symbol, asOf, settings }: Calibration): string {
  const rule = 'groupParameters' in records && { rule: settings.parameters };
  return `${JSON.stringify({ symbol, asOf, ...rule, ...records, ...(smiles.length > 0 && { smiles }) }, null, 2)}\n`;
}

function tableOf({ records, smiles }: Listing): string {
  const constants = Object.values(records).flatMap((values) => Object.entries(values));
  return csvOf(
    smiles.length > 0
      ? smiles.map((smile) => ({ ...smile, ...Object.fromEntries(constants) }))
      : constants.map(([name, value]) => ({ name, value })),
  );
}
