/** The work of one panel. It runs in a worker thread, and keeps the open file and the last good fit. */
import {
  type Calibration,
  type CodeFormat,
  type CodeModel,
  type Day,
  daysOf,
  emitCode,
  gridCsv,
  historyCsv,
  historyOf,
  InputError,
  isJson,
  marketQuoteOf,
  openCalibration,
  type OpenChain,
  openChain,
  type Options,
  previewOf,
  price,
  type PriceRequest,
  quotesCsv,
  saveCalibration,
  type Source,
  type Study,
} from '../../core/index.js';
import { openBytes, openFile } from '../../io/file-source.js';
import {
  type Choices,
  type Exportable,
  type Failure,
  type FitView,
  type HistoryView,
  pack,
  type Packed,
  type PriceView,
  type YardstickView,
} from '../protocol.js';
import { compared, dayView, failureOf, fitView, type Problem, problemsOf } from './views.js';

export interface Input {
  readonly uri: string;
  readonly name: string;
  /** A file on disk is read here. Unsaved text, and a file anywhere else, come from the host. */
  readonly content: { readonly path: string } | { readonly data: string | Uint8Array };
}

export type FitResult =
  | { readonly view: Packed<FitView>; readonly calibration: Calibration; readonly problems: readonly Problem[] }
  | { readonly failure: Failure };

interface OpenInput extends Input {
  readonly source: Source;
  /** Undefined for a saved calibration. */
  readonly chain: OpenChain | undefined;
}

type LocatedDay = Day & { readonly uri: string };

export class Desk {
  private input: Input | undefined;
  private opened: OpenInput | undefined;
  private study: Study | undefined;
  private days: LocatedDay[] = [];
  private queue: Iterator<{ day: LocatedDay; share: number }> | undefined;

  constructor(private readonly onProgress: (share: number) => void) {}

  load(input: Input): void {
    this.input = input;
    this.opened = undefined;
  }

  /** Carries the last result over from a worker that was cancelled. */
  adopt(calibration: Calibration): void {
    this.study = { calibration, smiles: [], slices: [], excluded: [] };
  }

  fit(given: Options, choices: Choices): FitResult {
    const options = { ...given, fileName: this.input!.name };
    try {
      const { name, source, chain } = (this.opened ??= this.open(this.input!));
      const picked = chain ? withPicks(chain, options, choices) : options;
      const study = chain ? chain.study(picked) : openCalibration(source);
      const read = chain && { alternatives: chain.alternatives(picked), preview: chain.preview(picked) };
      this.study = study;
      return {
        view: pack(fitView(name, study, read)),
        calibration: study.calibration,
        problems: problemsOf(study.excluded),
      };
    } catch (error) {
      const failure = failureOf(error);
      const { source, chain } = this.opened ?? {};
      return { failure: { ...failure, preview: source && chain ? previewOf(source, options) : undefined } };
    }
  }

  /** Null if there are no quotes to fit the yardsticks to. */
  compare(): Packed<YardstickView> | null {
    const result = compared(this.lastStudy());
    if (result) this.study = result.study;
    return result ? pack(result.view) : null;
  }

  price(request: PriceRequest): PriceView {
    try {
      const { calibration, smiles } = this.lastStudy();
      const result = price(calibration, request);
      return { result, market: marketQuoteOf(smiles, request, result.tau) };
    } catch (error) {
      return { failure: failureOf(error) };
    }
  }

  code(format: CodeFormat, model: CodeModel): string {
    return emitCode(this.lastStudy().calibration, format, model);
  }

  export(what: Exportable): Uint8Array {
    const writers: Record<Exportable, () => string> = {
      calibration: () => saveCalibration(this.lastStudy().calibration, this.lastStudy().smiles),
      quotes: () => quotesCsv(this.lastStudy()),
      grid: () => gridCsv(this.lastStudy().calibration),
      history: () => historyCsv(historyOf(this.days)),
    };
    return new TextEncoder().encode(writers[what]());
  }

  clearHistory(): void {
    this.days = [];
  }

  /** Lines up the days of a file, or of the loaded one. The host then takes them one by one, so other calls can come between. */
  queueDays(input: Input | undefined, options: Options, choices: Choices): void {
    this.queue = this.daysIn(input ?? this.input!, options, choices);
  }

  /** How far through its file the history now is, or undefined at the end. */
  nextDay(): number | undefined {
    const next = this.queue?.next();
    if (!next || next.done) return undefined;
    this.days.push(next.value.day);
    return next.value.share;
  }

  history(): HistoryView['days'] {
    return historyOf(this.days).map(dayView);
  }

  private *daysIn(input: Input, given: Options, { symbol }: Choices): Generator<{ day: LocatedDay; share: number }> {
    const { uri, name: file } = input;
    try {
      const { source, chain } = input === this.input ? (this.opened ??= this.open(input)) : this.open(input);
      if (!chain) {
        yield { day: { uri, file, asOf: undefined, calibration: openCalibration(source).calibration }, share: 1 };
        return;
      }
      const options = withPicks(chain, { ...given, fileName: file }, { symbol });
      for (const { day, share } of daysOf(file, chain, options)) yield { day: { ...day, uri }, share };
    } catch (error) {
      yield { day: { uri, file, asOf: undefined, error: new InputError(failureOf(error).message) }, share: 1 };
    }
  }

  private open(input: Input): OpenInput {
    const { source, fingerprint } =
      'path' in input.content ? openFile(input.content.path, this.onProgress) : openBytes(input.content.data);
    return { ...input, source, chain: isJson(source) ? undefined : openChain(source, fingerprint) };
  }

  private lastStudy(): Study {
    if (this.study) return this.study;
    throw new InputError('Nothing has been calibrated yet.');
  }
}

/** A pick applies only while the file offers it. On a file that was replaced, it would relabel other quotes. */
function withPicks(chain: OpenChain, options: Options, { symbol, asOf }: Pick<Choices, 'symbol' | 'asOf'>): Options {
  const among = (offered: readonly string[], pick: string | undefined): string | undefined =>
    offered.length > 1 ? offered.find((one) => one === pick) : undefined;
  const withSymbol = { ...options, symbol: among(chain.alternatives(options).symbols, symbol) ?? options.symbol };
  return { ...withSymbol, asOf: among(chain.alternatives(withSymbol).dates, asOf) ?? options.asOf };
}
