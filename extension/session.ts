/** Keeps a panel's results up to date with its files and choices. */
import { setTimeout as delay } from 'node:timers/promises';
import type * as vscode from 'vscode';
import type { Calibration, Options } from '../core/index.js';
import type { Answers } from './answers.js';
import { Engine, Stopped } from './engine.js';
import { filesIn, inputOf, nameOf, versionOf } from './files.js';
import type { Problems } from './problems.js';
import type { Choices, ToView } from './protocol.js';
import { fitOptions } from './settings.js';
import type { FitResult } from './worker/desk.js';

export interface SessionServices {
  readonly workerScript: string;
  readonly answers: Answers;
  readonly problems: Problems;
}

/** Drawing the history more often than this would slow it. */
const HISTORY_REDRAW_MS = 400;
/** Lets the smiles be drawn, and a quick next click be served, before the yardsticks take the worker. */
const YARDSTICK_DELAY_MS = 150;

export class Session {
  /** The file whose smiles are shown. */
  file: vscode.Uri | undefined;
  /** The last good one. */
  calibration: Calibration | undefined;
  private worker: Engine | undefined;
  private loaded: string | undefined;
  /** Each refresh takes the next number. After every wait, one that is no longer the latest gives up. */
  private run = 0;
  private phase: 'idle' | 'fit' | 'history' = 'idle';
  /** What the fit and the history on screen were made from. Nothing is made twice. */
  private made: { fit?: string; history?: string } = {};
  private wantsHistory = false;

  constructor(
    private readonly sources: readonly vscode.Uri[],
    public choices: Choices,
    private readonly services: SessionServices,
    private readonly send: (message: ToView) => void,
  ) {}

  get engine(): Engine {
    if (this.worker?.isAlive) return this.worker;
    this.loaded = undefined;
    this.worker = new Engine(this.services.workerScript, (share) => {
      if (this.phase === 'fit') this.show('fit', 'Reading', share);
    });
    if (this.calibration) this.worker.call('adopt', this.calibration).catch(() => undefined);
    return this.worker;
  }

  /** Brings everything up to date. With `force`, even what seems to be. */
  async refresh(force = false): Promise<void> {
    const run = ++this.run;
    const checked = async <T>(work: PromiseLike<T>): Promise<T> => {
      const result = await work;
      if (run !== this.run) throw new Stopped();
      return result;
    };
    if (force) [this.made, this.loaded] = [{}, undefined];
    try {
      const files = await checked(filesIn(this.sources));
      if (files.length === 0)
        throw new Error('The folder has no .csv, .tsv, .txt or .dat file. Choose the folder that holds the chains.');
      await this.fit(files, checked);
      if (this.wantsHistory) await this.history(files, checked);
    } catch (error) {
      if (run !== this.run) return;
      this.made = {};
      this.fail(error instanceof Error ? error.message : String(error));
    }
    this.show('idle');
  }

  wantHistory(): Promise<void> {
    this.wantsHistory = true;
    return this.refresh();
  }

  /** A history stops between days and keeps what it has. A fit can be stopped only with its thread. */
  async cancel(): Promise<void> {
    const { phase } = this;
    this.run++;
    this.wantsHistory = false;
    this.show('idle');
    if (phase === 'history') {
      this.send({ type: 'history', history: { days: await this.engine.call('history'), isComplete: false } });
    } else if (phase === 'fit') {
      this.worker?.stop();
      this.made = {};
      this.fail('The calibration was cancelled.');
    }
  }

  dispose(): void {
    this.run++;
    this.worker?.stop();
    this.services.problems.clear(this);
  }

  private async fit(files: readonly vscode.Uri[], checked: Checked): Promise<void> {
    const { choices, engine } = this;
    const file = files.find((uri) => uri.toString() === choices.file) ?? files.at(-1)!;
    const version = await checked(versionOf(file));
    const recipe = JSON.stringify([version, this.optionsFor(file), choices.symbol, choices.asOf]);
    if (recipe === this.made.fit) return;

    this.made.fit = undefined;
    this.show('fit', `Calibrating ${nameOf(file)}`);
    if (version !== this.loaded) {
      const input = await checked(inputOf(file));
      this.loaded = version;
      await checked(engine.call('load', input));
    }
    // The worker answers in order, so a result that has been overtaken is still newer than the one on screen.
    const result = await engine.call('fit', this.optionsFor(file), choices);
    this.publish(file, result, files.length > 1);
    await checked(Promise.resolve());
    this.show('idle');
    if ('view' in result) {
      await checked(delay(YARDSTICK_DELAY_MS));
      this.send({ type: 'yardsticks', yardsticks: await checked(engine.call('compare')) });
    }
    this.made.fit = recipe;
  }

  private publish(file: vscode.Uri, result: FitResult, isOneOfMany: boolean): void {
    const { answers, problems } = this.services;
    this.file = file;
    const areOld = 'view' in result && answers.confirm(file.toString(), result.calibration.source?.sha256);
    this.send({ type: 'answers', answers: answers.for(file.toString()), areOld });
    problems.show(this, file, result);
    if ('failure' in result) {
      const message = (isOneOfMany ? `${nameOf(file)}: ` : '') + result.failure.message;
      this.send({ type: 'failure', failure: { ...result.failure, message } });
      return;
    }
    this.calibration = result.calibration;
    this.send({ type: 'yardsticks', yardsticks: null });
    this.send({ type: 'fit', fit: result.view });
    this.send({ type: 'failure', failure: null });
  }

  private async history(files: readonly vscode.Uri[], checked: Checked): Promise<void> {
    const { choices, engine } = this;
    const versions = await checked(Promise.all(files.map(versionOf)));
    const recipe = JSON.stringify([versions, files.map((file) => this.optionsFor(file)), choices.symbol]);
    if (recipe === this.made.history) return;

    this.made.history = undefined;
    await checked(engine.call('clearHistory'));
    let drawn = Date.now();
    for (const [i, file] of files.entries()) {
      const input = versions[i] === this.loaded ? undefined : await checked(inputOf(file));
      await checked(engine.call('queueDays', input, this.optionsFor(file), choices));
      for (let share: number | undefined = 0; share !== undefined; share = await checked(engine.call('nextDay'))) {
        this.show('history', `Calibrating each day of ${nameOf(file)}`, (i + share) / files.length);
        if (Date.now() - drawn < HISTORY_REDRAW_MS) continue;
        this.send({ type: 'history', history: { days: await checked(engine.call('history')), isComplete: false } });
        drawn = Date.now();
      }
    }
    this.send({ type: 'history', history: { days: await checked(engine.call('history')), isComplete: true } });
    this.made.history = recipe;
  }

  private optionsFor(file: vscode.Uri): Options {
    return { ...this.services.answers.for(file.toString()), ...fitOptions(this.choices) };
  }

  private show(phase: Session['phase'], label?: string, share?: number): void {
    this.phase = phase;
    this.send({ type: 'activity', activity: label === undefined ? null : { label, share } });
  }

  private fail(message: string): void {
    this.send({ type: 'failure', failure: { message, needs: [] } });
  }
}

/** Waits for the work, and throws if a newer refresh has begun meanwhile. */
type Checked = <T>(work: PromiseLike<T>) => Promise<T>;
