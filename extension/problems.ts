/** Real errors in the data, shown in the Problems view for as long as their panel is open. */
import * as vscode from 'vscode';
import type { FitResult } from './worker/desk.js';

const SOURCE = 'Multiscale Volatility';

export class Problems implements vscode.Disposable {
  private readonly collection = vscode.languages.createDiagnosticCollection('multiscaleVol');
  private readonly shown = new Map<object, vscode.Uri>();

  /** Replaces whatever `owner` showed before. */
  show(owner: object, file: vscode.Uri, result: FitResult): void {
    this.clear(owner);
    this.shown.set(owner, file);
    if ('failure' in result) {
      const { line, message } = result.failure;
      this.collection.set(file, line === undefined ? [] : [diagnostic(line, message, vscode.DiagnosticSeverity.Error)]);
    } else {
      const { Warning } = vscode.DiagnosticSeverity;
      this.collection.set(
        file,
        result.problems.map(({ line, message, reason }) => diagnostic(line, message, Warning, reason)),
      );
    }
  }

  clear(owner: object): void {
    const file = this.shown.get(owner);
    if (file) this.collection.delete(file);
    this.shown.delete(owner);
  }

  dispose(): void {
    this.collection.dispose();
  }
}

function diagnostic(
  line: number,
  message: string,
  severity: vscode.DiagnosticSeverity,
  code?: string,
): vscode.Diagnostic {
  const wholeLine = new vscode.Range(line - 1, 0, line - 1, 10_000);
  return Object.assign(new vscode.Diagnostic(wholeLine, message, severity), { source: SOURCE, code });
}
