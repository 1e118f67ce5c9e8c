/** Registers the commands. Nothing here runs until one of them is used, or a panel is restored. */
import * as vscode from 'vscode';
import type { Calibration } from '../core/index.js';
import { Answers } from './answers.js';
import { CodeEditors } from './editors.js';
import { CHAIN_FILE } from './files.js';
import { Panels, VIEW_TYPE } from './panels.js';
import { Problems } from './problems.js';

const SAMPLE = 'extension/media/synthetic-sample.csv';

export function activate(context: vscode.ExtensionContext): void {
  const { extensionUri } = context;
  const [editors, problems] = [new CodeEditors(), new Problems()];
  const workerScript = context.asAbsolutePath('dist/worker.cjs');
  const panels = new Panels({
    extensionUri,
    workerScript,
    editors,
    problems,
    answers: new Answers(context.workspaceState),
  });

  /** A menu passes the file that was clicked, and the Explorer also its whole selection. The palette passes nothing. */
  const opener =
    (kind: RegExp, filters: Record<string, string[]>) =>
    async (clicked?: unknown, selection?: unknown): Promise<Calibration | undefined> => {
      const given = [Array.isArray(selection) && selection.length > 0 ? selection : clicked]
        .flat()
        .filter((item) => item instanceof vscode.Uri);
      const active = vscode.window.activeTextEditor?.document;
      const fromEditor = active && (kind.test(active.uri.path) || active.isUntitled) ? [active.uri] : undefined;
      const sources =
        given.length > 0 ? given : (fromEditor ?? (await vscode.window.showOpenDialog({ filters, openLabel: 'Open' })));
      if (!sources) return undefined;
      const isBeingEdited = sources.length === 1 && sources[0]?.toString() === active?.uri.toString();
      return panels.show(sources, isBeingEdited ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active);
    };

  context.subscriptions.push(
    editors,
    problems,
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, panels),
    vscode.commands.registerCommand(
      'multiscaleVol.calibrate',
      opener(CHAIN_FILE, { 'Option chains': ['csv', 'tsv', 'txt', 'dat'], 'All files': ['*'] }),
    ),
    vscode.commands.registerCommand(
      'multiscaleVol.openCalibration',
      opener(/\.json$/i, { 'Saved calibrations': ['json'] }),
    ),
    vscode.commands.registerCommand('multiscaleVol.openSample', () =>
      panels.show([vscode.Uri.joinPath(extensionUri, SAMPLE)], vscode.ViewColumn.Active),
    ),
  );
}
