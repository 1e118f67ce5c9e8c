import { randomUUID } from 'node:crypto';
import os from 'node:os';
import * as vscode from 'vscode';
import { nameOf, parentOf } from './files.js';

const KINDS = { json: 'Calibration', csv: 'CSV', png: 'Image' } as const;

export interface Saving {
  /** The file that the content came from. Its folder and name are suggested. */
  readonly beside: vscode.Uri;
  readonly suffix: string;
  readonly extension: keyof typeof KINDS;
  readonly content: Uint8Array;
}

/** Asks where to save, which also asks before overwriting. Gives the name, or undefined if the user backs out. */
export async function saveAs({ beside, suffix, extension, content }: Saving): Promise<string | undefined> {
  const folder =
    beside.scheme === 'untitled'
      ? (vscode.workspace.workspaceFolders?.[0]?.uri ?? vscode.Uri.file(os.homedir()))
      : parentOf(beside);
  const name = `${nameOf(beside).replace(/\.\w+$/, '')}-${suffix.replace(/[^\w.]+/g, '-')}.${extension}`;
  const target = await vscode.window.showSaveDialog({
    defaultUri: vscode.Uri.joinPath(folder, name),
    filters: { [KINDS[extension]]: [extension] },
  });
  if (target) await writeWhole(target, content);
  return target && nameOf(target);
}

/** The file appears complete or not at all. */
async function writeWhole(target: vscode.Uri, content: Uint8Array): Promise<void> {
  const { fs } = vscode.workspace;
  const partial = vscode.Uri.joinPath(parentOf(target), `.${randomUUID()}.partial`);
  try {
    await fs.writeFile(partial, content);
    await fs.rename(partial, target, { overwrite: true });
  } catch (cause) {
    await fs.delete(partial).then(undefined, () => undefined);
    const reason = cause instanceof vscode.FileSystemError ? cause.code : String(cause);
    throw new Error(`${nameOf(target)} could not be written (${reason}). Choose another folder.`, { cause });
  }
}
