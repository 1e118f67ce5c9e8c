import { type Day, daysOf, historyCsv, historyOf, InputError, openCalibration, type Options } from '../core/index.js';
import { type Command, explain, inputOf } from './command.js';
import { CHAIN_FLAGS, type Flags, optionsOf, parseFlags, UsageError } from './flags.js';

const FLAGS = {
  json: { kind: 'switch', help: 'Print an array of calibrations, oldest first, in place of CSV' },
  compare: { kind: 'switch', help: 'Also fit SSVI and SVI to each day' },
} as const satisfies Flags;

export const historyCommand: Command = {
  usage: 'history FILE... [--json]',
  summary: 'Calibrate every quote date in the files. A bad day is reported, and the rest go on.',
  flags: FLAGS,
  run(args, warn) {
    const { files, values } = parseFlags(args, { ...CHAIN_FLAGS, ...FLAGS });
    if (files.length === 0) throw new UsageError('Name at least one file.');
    const options = { ...optionsOf(values), compare: values.compare };
    const history = historyOf([...new Set(files)].flatMap((file) => daysIn(file, options)));

    const failures = history.flatMap((day) =>
      'error' in day ? explain(day.asOf ? `${day.file}, ${day.asOf}` : day.file, day.error) : [],
    );
    const calibrations = history.flatMap((day) => ('calibration' in day ? day.calibration : []));
    if (calibrations.length === 0)
      throw new InputError(
        failures.length > 1 ? `No day could be calibrated. The first: ${failures[0]}` : failures[0]!,
      );
    for (const failure of failures) warn(failure);
    for (const { date, changesBranch } of history) {
      if (changesBranch)
        warn(`On ${date} step 2 moves to another branch, so the jump in its group parameters is not a market move.`);
    }
    return values.json ? `${JSON.stringify(calibrations, null, 2)}\n` : historyCsv(history);
  },
};

function daysIn(file: string, given: Options): Day[] {
  try {
    const { isJson, source, chain, options } = inputOf(file, given);
    if (isJson) return [{ file, asOf: undefined, calibration: openCalibration(source).calibration }];
    return Array.from(daysOf(file, chain, options), ({ day }) => day);
  } catch (error) {
    if (error instanceof InputError) return [{ file, asOf: undefined, error }];
    throw error;
  }
}
