/** The files behind a panel: which they are, what they hold now, and when that changes. */
import path from 'node:path';
import * as vscode from 'vscode';
import { checkSize } from '../core/index.js';
import type { Input } from './worker/desk.js';

export const CHAIN_FILE = /\.(csv|tsv|txt|dat)$/i;

/** Typing and downloading both change a file many times in a row. */
const SETTLE_MS = 200;

export const nameOf = (uri: vscode.Uri): string => path.posix.basename(uri.path);
export const parentOf = (uri: vscode.Uri): vscode.Uri => vscode.Uri.joinPath(uri, '..');

export async function isFolder(uri: vscode.Uri): Promise<boolean> {
  return Boolean(((await statOf(uri))?.type ?? 0) & vscode.FileType.Directory);
}

/** In order of name. A folder stands for the chain files directly in it. */
export async function filesIn(sources: readonly vscode.Uri[]): Promise<vscode.Uri[]> {
  const files = new Map<string, vscode.Uri>();
  for (const source of sources) {
    const entries = (await isFolder(source)) ? await vscode.workspace.fs.readDirectory(source) : undefined;
    const chains = entries?.filter(([name, type]) => type & vscode.FileType.File && CHAIN_FILE.test(name));
    for (const uri of chains?.map(([name]) => vscode.Uri.joinPath(source, name)) ?? [source])
      files.set(uri.toString(), uri);
  }
  return [...files.keys()].sort().map((key) => files.get(key)!);
}

/** It changes whenever the content does. */
export async function versionOf(uri: vscode.Uri): Promise<string> {
  const document = unsaved(uri);
  const stat = document ? undefined : await statOf(uri);
  return JSON.stringify([uri.toString(), document?.version, stat?.mtime, stat?.ctime, stat?.size]);
}

export async function inputOf(uri: vscode.Uri): Promise<Input> {
  const about = { uri: uri.toString(), name: nameOf(uri) };
  const document = unsaved(uri);
  if (document) return { ...about, content: { data: document.getText() } };
  if (uri.scheme === 'file') return { ...about, content: { path: uri.fsPath } };
  checkSize((await vscode.workspace.fs.stat(uri)).size);
  return { ...about, content: { data: await vscode.workspace.fs.readFile(uri) } };
}

/** Calls back, once things have settled, after an edit, save, replacement or deletion. */
export function watch(sources: readonly vscode.Uri[], onChange: () => void): vscode.Disposable {
  const keys = new Set(sources.map(String));
  let timer: NodeJS.Timeout | undefined;
  const changed = (uri: vscode.Uri): void => {
    if (!keys.has(uri.toString()) && !(keys.has(parentOf(uri).toString()) && CHAIN_FILE.test(uri.path))) return;
    clearTimeout(timer);
    timer = setTimeout(onChange, SETTLE_MS);
  };
  // A file's own name may hold glob characters, so its whole folder is watched.
  const folders = sources.flatMap((uri) =>
    uri.scheme === 'untitled' ? [] : CHAIN_FILE.test(uri.path) ? [parentOf(uri)] : [parentOf(uri), uri],
  );
  const watchers = [...new Map(folders.map((uri) => [uri.toString(), uri])).values()].map((folder) =>
    vscode.workspace.createFileSystemWatcher(new vscode.RelativePattern(folder, '*')),
  );
  return vscode.Disposable.from(
    ...watchers.flatMap((watcher) => [
      watcher,
      watcher.onDidChange(changed),
      watcher.onDidCreate(changed),
      watcher.onDidDelete(changed),
    ]),
    vscode.workspace.onDidChangeTextDocument(({ document }) => changed(document.uri)),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => changed(uri)),
    { dispose: () => clearTimeout(timer) },
  );
}

function unsaved(uri: vscode.Uri): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find(
    (document) => (document.isDirty || document.isUntitled) && document.uri.toString() === uri.toString(),
  );
}

async function statOf(uri: vscode.Uri): Promise<vscode.FileStat | undefined> {
  try {
    return await vscode.workspace.fs.stat(uri);
  } catch {
    return undefined;
  }
}
