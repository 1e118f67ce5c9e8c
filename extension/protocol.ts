/** All that passes between the extension host and the webview. */
import type * as core from '../core/index.js';
import type { Packed } from './packing.js';

export { pack, type Packed, unpack } from './packing.js';

export type ToView =
  | { readonly type: 'context'; readonly context: Context }
  | { readonly type: 'language'; readonly format: core.CodeFormat }
  | { readonly type: 'answers'; readonly answers: core.Options; readonly areOld: boolean }
  | { readonly type: 'activity'; readonly activity: Activity | null }
  | { readonly type: 'failure'; readonly failure: Failure | null }
  | { readonly type: 'fit'; readonly fit: Packed<FitView> }
  | { readonly type: 'yardsticks'; readonly yardsticks: Packed<YardstickView> | null }
  | { readonly type: 'history'; readonly history: HistoryView | null }
  | { readonly type: 'price'; readonly price: PriceView }
  | { readonly type: 'notice'; readonly text: string };

export type ToHost =
  | { readonly type: 'ready' }
  | { readonly type: 'choose'; readonly choices: Choices }
  | { readonly type: 'answer'; readonly answers: core.Options }
  | { readonly type: 'retry' }
  | { readonly type: 'cancel' }
  | { readonly type: 'wantHistory' }
  | { readonly type: 'price'; readonly request: core.PriceRequest }
  | { readonly type: 'copy'; readonly format: core.CodeFormat; readonly model: core.CodeModel }
  | { readonly type: 'insert'; readonly format: core.CodeFormat }
  | { readonly type: 'reveal'; readonly line: number }
  | { readonly type: 'export'; readonly what: Exportable }
  | { readonly type: 'savePng'; readonly name: string; readonly base64: string };

export type Exportable = 'calibration' | 'quotes' | 'grid' | 'history';

/** What the user has set in a panel that affects the fit. */
export interface Choices {
  /** Those that differ from the settings. */
  readonly fit: Partial<core.FitSettings>;
  readonly excludeExpiries: readonly string[];
  readonly excludeQuotes: readonly core.QuoteId[];
  /** Which of several files, underlyings and quote dates. One that no longer exists is passed over. */
  readonly file?: string | undefined;
  readonly symbol?: string | undefined;
  readonly asOf?: string | undefined;
}

export const NO_CHOICES: Choices = { fit: {}, excludeExpiries: [], excludeQuotes: [] };

/** VS Code keeps this for a panel across reloads, so fields may be added but not changed. */
export interface PanelState {
  /** The files or folders that the panel was opened on. */
  readonly sources: readonly string[];
  readonly choices: Choices;
}

export interface Context extends PanelState {
  /** Whether the sources are several files, or a folder. */
  readonly isMany: boolean;
  readonly defaults: core.FitSettings;
  readonly vocabulary: Vocabulary;
}

/** The core's own tables, for labels and lists of choices. */
export interface Vocabulary {
  readonly options: Readonly<Record<core.OptionName, core.OptionSpec>>;
  readonly columns: typeof core.COLUMN_FIELDS;
  readonly coefficients: typeof core.COEFFICIENT_GLOSSARY;
  readonly parameters: typeof core.PARAMETER_GLOSSARY;
  readonly notIdentified: string;
  readonly formats: typeof core.CODE_FORMATS;
  readonly payoffs: Readonly<Record<core.PayoffName, Omit<(typeof core.PAYOFFS)[core.PayoffName], 'legs'>>>;
  readonly terms: typeof core.TERM_LABELS;
  readonly violations: typeof core.VIOLATION_LABELS;
}

export interface Activity {
  readonly label: string;
  /** How much is done, if that is known. */
  readonly share?: number;
}

export interface Failure {
  readonly message: string;
  readonly needs: readonly core.QuestionKey[];
  readonly field?: string | undefined;
  readonly line?: number | undefined;
  readonly preview?: core.Preview | undefined;
}

export interface FitView {
  readonly file: string;
  /** It was opened from a saved calibration, so it cannot be refitted. */
  readonly isSaved: boolean;
  readonly calibration: core.Calibration;
  readonly plots: readonly core.SmilePlot[];
  readonly comparison: readonly core.ComparisonRow[];
  readonly grid: core.SurfaceGrid;
  readonly termStructure: readonly core.TermPoint[];
  readonly leftOut: readonly LeftOut[];
  readonly alternatives: core.Alternatives;
  readonly preview: core.Preview | undefined;
}

/** The rows left out for one reason. */
export interface LeftOut {
  readonly label: string;
  readonly isFault: boolean;
  readonly count: number;
  /** The first of them. */
  readonly rows: readonly { readonly line: number; readonly text: string }[];
}

export interface YardstickView {
  readonly comparison: readonly core.ComparisonRow[];
  readonly milliseconds: Partial<Record<core.ModelName, number>>;
  /** One for each plot. */
  readonly curves: readonly core.Curves<'ssvi' | 'svi'>[];
}

export interface HistoryView {
  readonly days: readonly DayView[];
  readonly isComplete: boolean;
}

export interface DayView extends Pick<core.HistoryDay, 'date' | 'asOf' | 'changesBranch'> {
  readonly uri: string;
  readonly file: string;
  readonly error?: string;
  readonly result?: Pick<core.Calibration, 'symbol' | 'fit' | 'coefficients' | 'groupParameters'>;
}

export type PriceView =
  { readonly result: core.Price; readonly market: core.MarketQuote | undefined } | { readonly failure: Failure };
