/** One panel: it passes results to the webview, and does what the webview asks. */
import * as vscode from 'vscode';
import { CODE_FORMATS } from '../core/index.js';
import { type CodeEditors, revealLine } from './editors.js';
import { Stopped } from './engine.js';
import { isFolder, nameOf, watch } from './files.js';
import { loadPage, VOCABULARY } from './page.js';
import type { Choices, ToHost, ToView } from './protocol.js';
import { saveAs, type Saving } from './save.js';
import { Session, type SessionServices } from './session.js';
import { fitDefaults, SECTION } from './settings.js';

export interface Services extends SessionServices {
  readonly extensionUri: vscode.Uri;
  readonly editors: CodeEditors;
}

export class Panel {
  private readonly session: Session;
  /** A hidden webview is unloaded. When it is ready again it gets the latest message of each type. */
  private readonly latest = new Map<ToView['type'], ToView>();
  private isReady = false;

  constructor(
    private readonly view: vscode.WebviewPanel,
    private readonly sources: readonly vscode.Uri[],
    choices: Choices,
    private readonly services: Services,
  ) {
    const session = (this.session = new Session(sources, choices, services, (message) => this.send(message)));
    const sendLanguage = (): void => this.send({ type: 'language', format: services.editors.format });
    const listeners = vscode.Disposable.from(
      session,
      watch(sources, () => void session.refresh()),
      services.editors.onDidChange(sendLanguage),
      view.webview.onDidReceiveMessage((message: ToHost) => this.handle(message).catch(showError)),
      view.onDidChangeViewState(() => {
        if (!view.visible) this.isReady = false;
      }),
      vscode.workspace.onDidChangeConfiguration((event) => {
        if (event.affectsConfiguration(SECTION)) void this.sendContext().then(() => session.refresh());
      }),
    );
    view.onDidDispose(() => {
      this.isReady = false;
      listeners.dispose();
    });
    view.title = sources.length > 1 ? `Volatility: ${sources.length} files` : `Volatility: ${nameOf(sources[0]!)}`;
    view.iconPath = vscode.Uri.joinPath(services.extensionUri, 'extension/media/icon.png');
    loadPage(view.webview, services.extensionUri);
    sendLanguage();
  }

  /** Resolves when the results are in. The fit runs while the webview is still loading. */
  async show(): Promise<Session['calibration']> {
    await this.session.refresh();
    return this.session.calibration;
  }

  reveal(): void {
    this.view.reveal();
  }

  private async handle(message: ToHost): Promise<void> {
    const { session, services } = this;
    switch (message.type) {
      case 'ready':
        this.isReady = true;
        await this.sendContext();
        for (const kept of this.latest.values()) this.post(kept);
        return;
      case 'choose':
        session.choices = message.choices;
        return session.refresh();
      case 'answer':
        if (session.file) await services.answers.remember(session.file.toString(), message.answers);
        return session.refresh(true);
      case 'retry':
        return session.refresh(true);
      case 'cancel':
        return session.cancel();
      case 'wantHistory':
        return session.wantHistory();
      case 'price':
        this.post({ type: 'price', price: await session.engine.call('price', message.request) });
        return;
      case 'copy':
        await vscode.env.clipboard.writeText(await session.engine.call('code', message.format, message.model));
        this.post({ type: 'notice', text: `Copied as ${CODE_FORMATS[message.format].label}.` });
        return;
      case 'insert':
        return services.editors.insert(await session.engine.call('code', message.format, 'multiscale'), message.format);
      case 'reveal':
        return session.file && revealLine(session.file, message.line, this.view.viewColumn);
      case 'export': {
        const { what } = message;
        return this.save({
          suffix: what,
          extension: what === 'calibration' ? 'json' : 'csv',
          content: await session.engine.call('export', what),
        });
      }
      case 'savePng':
        return this.save({ suffix: message.name, extension: 'png', content: Buffer.from(message.base64, 'base64') });
    }
  }

  private async save(saving: Omit<Saving, 'beside'>): Promise<void> {
    // Beside a folder and not in it, where a CSV would be taken for one more chain.
    const name = await saveAs({ ...saving, beside: this.sources[0]! });
    if (name) this.post({ type: 'notice', text: `Saved ${name}.` });
  }

  private async sendContext(): Promise<void> {
    const { sources, session } = this;
    const isMany = sources.length > 1 || (await isFolder(sources[0]!));
    this.post({
      type: 'context',
      context: {
        sources: sources.map(String),
        choices: session.choices,
        isMany,
        defaults: fitDefaults(),
        vocabulary: VOCABULARY,
      },
    });
  }

  private send(message: ToView): void {
    this.latest.set(message.type, message);
    this.post(message);
  }

  private post(message: ToView): void {
    if (this.isReady) void this.view.webview.postMessage(message);
  }
}

function showError(error: unknown): void {
  if (!(error instanceof Stopped))
    void vscode.window.showErrorMessage(error instanceof Error ? error.message : String(error));
}
