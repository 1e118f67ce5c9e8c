import {
  CODE_FORMAT_NAMES,
  CODE_MODELS,
  emitCode,
  InputError,
  openCalibration,
  saveCalibration,
  type Study,
  withYardsticks,
} from '../core/index.js';
import { type Command, type Input, onlyFile, refuseRefit, withInput } from './command.js';
import { CHAIN_FLAGS, type Flags, optionsOf, parseFlags, UsageError } from './flags.js';
import { summaryOf } from './summary.js';

const FLAGS = {
  json: { kind: 'switch', help: 'Print the calibration as JSON, which is also the saved file' },
  quotes: { kind: 'switch', help: 'With --json, include the quoted vols, so that the panel can draw them' },
  emit: { kind: 'choice', choices: CODE_FORMAT_NAMES, help: 'Print the parameters as code' },
  model: { kind: 'choice', choices: CODE_MODELS, help: 'With --emit, whose parameters to print (default multiscale)' },
  compare: { kind: 'switch', help: 'Also fit SSVI and SVI to the same quotes' },
} as const satisfies Flags;

export const calibrateCommand: Command = {
  usage: 'calibrate FILE [--json | --emit LANGUAGE] [--compare]',
  summary: 'Fit the surface to an option chain, or show a saved calibration.',
  flags: FLAGS,
  run(args, warn) {
    const { files, values } = parseFlags(args, { ...CHAIN_FLAGS, ...FLAGS });
    const { json, quotes, emit, model = 'multiscale', compare = model !== 'multiscale' } = values;
    if (json && emit) throw new UsageError('Pass --json or --emit, not both.');
    if (quotes && !json) throw new UsageError('--quotes goes with --json.');
    if (values.model && !emit) throw new UsageError('--model goes with --emit.');

    const study = withInput(onlyFile(files), optionsOf(values), (input) => studyOf(input, compare));
    if (json) return saveCalibration(study.calibration, quotes ? study.smiles : []);
    if (!emit) return summaryOf(study);
    for (const warning of study.calibration.warnings) warn(warning);
    return emitCode(study.calibration, emit, model);
  },
};

function studyOf({ isJson, source, chain, options }: Input, compare: boolean): Study {
  if (!isJson) return chain.study({ ...options, compare });
  const saved = openCalibration(source);
  refuseRefit(options);
  if (!compare || saved.calibration.yardsticks) return saved;
  if (saved.slices.length > 0) return withYardsticks(saved);
  throw new InputError(
    'The calibration was saved without its quotes, so there is nothing to fit SSVI and SVI to. Use the chain.',
  );
}
