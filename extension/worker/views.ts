/** The core's results, in the shapes that the host and the webview take. */
import {
  comparisonOf,
  describeExclusion,
  EXCLUSION_REASONS,
  type Exclusion,
  type ExclusionReason,
  type HistoryDay,
  InputError,
  plural,
  smilePlots,
  type Study,
  surfaceGrid,
  termStructure,
  withYardsticks,
  yardstickCurves,
} from '../../core/index.js';
import type { DayView, Failure, FitView, LeftOut, YardstickView } from '../protocol.js';

export interface Problem {
  readonly line: number;
  readonly reason: ExclusionReason;
  readonly message: string;
}

const MOST_LISTED = 500;
const MOST_PROBLEMS = 10;
const REASONS = Object.keys(EXCLUSION_REASONS) as ExclusionReason[];

/** `read` is undefined for a saved calibration. */
export function fitView(
  file: string,
  study: Study,
  read: Pick<FitView, 'alternatives' | 'preview'> | undefined,
): FitView {
  const { calibration, smiles, slices } = study;
  return {
    file,
    isSaved: !read,
    calibration,
    plots: smilePlots(study),
    comparison: comparisonOf(study),
    grid: surfaceGrid(calibration, slices),
    termStructure: termStructure(calibration.coefficients, calibration.expiries, smiles),
    leftOut: leftOutOf(study),
    alternatives: read?.alternatives ?? { symbols: [], dates: [] },
    preview: read?.preview,
  };
}

/** Yardsticks that were saved are shown as they are. */
export function compared(given: Study): { study: Study; view: YardstickView } | undefined {
  const milliseconds: YardstickView['milliseconds'] = {};
  if (!given.calibration.yardsticks && given.slices.length === 0) return undefined;
  const study = given.calibration.yardsticks
    ? given
    : withYardsticks(given, (model, fit) => {
        const start = performance.now();
        const result = fit();
        milliseconds[model] = performance.now() - start;
        return result;
      });
  return {
    study,
    view: {
      comparison: comparisonOf(study),
      milliseconds,
      curves: yardstickCurves(study.calibration, smilePlots(study)),
    },
  };
}

/** The first few faults of each kind, and one line for the rest. */
export function problemsOf(excluded: readonly Exclusion[]): Problem[] {
  return REASONS.filter((reason) => EXCLUSION_REASONS[reason].fault).flatMap((reason) => {
    const rows = byLine(excluded, reason);
    const rest = `${EXCLUSION_REASONS[reason].label}: ${plural(rows.length - MOST_PROBLEMS, 'more quote')} from here on. The Quotes tab lists them.`;
    return rows
      .slice(0, MOST_PROBLEMS + 1)
      .map((row, i) => ({ line: row.line, reason, message: i < MOST_PROBLEMS ? describeExclusion(row) : rest }));
  });
}

export function dayView(day: HistoryDay & { readonly uri: string }): DayView {
  const { uri, file, date, asOf, changesBranch } = day;
  if ('error' in day) return { uri, file, date, asOf, changesBranch, error: day.error.message };
  const { symbol, fit, coefficients, groupParameters } = day.calibration;
  return { uri, file, date, asOf, changesBranch, result: { symbol, fit, coefficients, groupParameters } };
}

export function failureOf(error: unknown): Failure {
  if (error instanceof InputError)
    return { message: error.message, needs: error.needs, field: error.field, line: error.line };
  return {
    message: `An internal error stopped the work (${String(error)}). Please report it, with the file.`,
    needs: [],
  };
}

function leftOutOf({ calibration, excluded }: Study): LeftOut[] {
  return REASONS.flatMap((reason) => {
    const count = calibration.excluded[reason];
    if (!count) return [];
    const rows = byLine(excluded, reason).slice(0, MOST_LISTED);
    const { label, fault } = EXCLUSION_REASONS[reason];
    return {
      label,
      isFault: fault,
      count,
      rows: rows.map((row) => ({ line: row.line, text: describeExclusion(row) })),
    };
  });
}

function byLine(excluded: readonly Exclusion[], reason: ExclusionReason): Exclusion[] {
  return excluded.filter((row) => row.reason === reason).sort((a, b) => a.line - b.line);
}
