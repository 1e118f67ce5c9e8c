/** All that the webview knows. The host's messages and the user's actions change it, and each change redraws. */
import type { CodeFormat, Options, PayoffName } from '../core/index.js';
import {
  type Activity,
  type Choices,
  type Context,
  type Failure,
  type FitView,
  type HistoryView,
  type PanelState,
  type PriceView,
  type ToHost,
  type ToView,
  unpack,
  type YardstickView,
} from '../extension/protocol.js';

export type TabId = 'smiles' | 'fit' | 'surface' | 'quotes' | 'pricer' | 'history';
export type Axis = 'strike' | 'd' | 'delta' | 'lmmr';

/** What the user has set that does not affect the fit. */
export interface Preferences {
  readonly tab: TabId;
  readonly axis: Axis;
  readonly showsAll: boolean;
  readonly overlays: Readonly<Record<'firstOrder' | 'ssvi' | 'svi', boolean>>;
  /** The `id` of the expiry shown large. */
  readonly enlarged: string | null;
  readonly heat: 'vol' | 'residual' | 'localVol';
  readonly tracked: string;
  /** The language chosen, which holds for as long as the editor suggests the same one as then. */
  readonly language: { readonly chosen: CodeFormat; readonly over: CodeFormat } | null;
  readonly contract: { readonly payoff: PayoffName } & Readonly<
    Partial<Record<'strike' | 'width' | 'expiry' | 'days', string>>
  >;
}

export interface State {
  readonly context: Context;
  readonly choices: Choices;
  readonly preferences: Preferences;
  readonly suggestedFormat: CodeFormat;
  readonly answers: Options;
  readonly answersAreOld: boolean;
  readonly activity: Activity | null;
  readonly failure: Failure | null;
  readonly fit: FitView | null;
  readonly yardsticks: YardstickView | null;
  readonly history: HistoryView | null;
  readonly price: PriceView | null;
  readonly notice: string;
}

/** A piece of the panel. It is made once, and then told of each new state. */
export interface Part<S = State> {
  readonly element: HTMLElement;
  readonly update: (state: S) => void;
}

export type FittedState = State & { readonly fit: FitView };

const vscode = acquireVsCodeApi<PanelState & { preferences?: Partial<Preferences> }>();
const NOTICE_MS = 4000;

export function post(message: ToHost): void {
  vscode.postMessage(message);
}

export class Store {
  state: State;
  onChange: (state: State) => void = () => undefined;
  private isQueued = false;
  private noticeTimer: number | undefined;

  constructor(context: Context) {
    const preferences: Preferences = {
      tab: context.isMany ? 'history' : 'smiles',
      axis: 'strike',
      showsAll: false,
      overlays: { firstOrder: true, ssvi: false, svi: false },
      enlarged: null,
      heat: 'vol',
      tracked: 'p',
      language: null,
      contract: { payoff: 'call' },
      ...vscode.getState()?.preferences,
    };
    const nothing = {
      activity: null,
      failure: null,
      fit: null,
      yardsticks: null,
      history: null,
      price: null,
      notice: '',
    };
    this.state = {
      context,
      choices: context.choices,
      preferences,
      suggestedFormat: 'python',
      answers: {},
      answersAreOld: false,
      ...nothing,
    };
    this.prefer({});
  }

  receive(message: ToView): void {
    this.change(patchOf(message));
    if (message.type !== 'notice') return;
    clearTimeout(this.noticeTimer);
    this.noticeTimer = window.setTimeout(() => this.change({ notice: '' }), NOTICE_MS);
  }

  choose(change: Partial<Choices>): void {
    this.change({ choices: { ...this.state.choices, ...change } });
    this.persist();
    post({ type: 'choose', choices: this.state.choices });
  }

  prefer(change: Partial<Preferences>): void {
    this.change({ preferences: { ...this.state.preferences, ...change } });
    this.persist();
  }

  private persist(): void {
    const { context, choices, preferences } = this.state;
    vscode.setState({ sources: context.sources, choices, preferences });
  }

  /** Changes that come together are drawn once. */
  private change(patch: Partial<State>): void {
    this.state = { ...this.state, ...patch };
    if (this.isQueued) return;
    this.isQueued = true;
    requestAnimationFrame(() => {
      this.isQueued = false;
      this.onChange(this.state);
    });
  }
}

/** Runs the work only if one of its inputs is not the same as last time. */
export function whenChanged(): (inputs: readonly unknown[], work: () => void) => void {
  let last: readonly unknown[] | undefined;
  return (inputs, work) => {
    if (last?.length === inputs.length && inputs.every((input, i) => input === last?.[i])) return;
    last = inputs;
    work();
  };
}

function patchOf(message: ToView): Partial<State> {
  switch (message.type) {
    case 'context':
      return { context: message.context };
    case 'language':
      return { suggestedFormat: message.format };
    case 'answers':
      return { answers: message.answers, answersAreOld: message.areOld };
    case 'activity':
      return { activity: message.activity };
    case 'failure':
      return { failure: message.failure };
    case 'fit':
      return { fit: unpack(message.fit) };
    case 'yardsticks':
      return { yardsticks: message.yardsticks && unpack(message.yardsticks) };
    case 'history':
      return { history: message.history };
    case 'price':
      return { price: message.price };
    case 'notice':
      return { notice: message.text };
  }
}
