/** What the user has said about each file, remembered in the workspace. */
import type { Memento } from 'vscode';
import type { Options } from '../core/index.js';

/** Stored with users, so fields may be added but not changed. */
interface Stored {
  readonly version: 1;
  readonly answers: Options;
  /** Of the content that the answers first worked for. */
  readonly sha256?: string;
}

/** These are true of one download, where the others are true of its vendor. */
const DATED = ['asOf', 'expiry', 'spot', 'rate', 'yield'] as const;

export class Answers {
  constructor(private readonly memento: Pick<Memento, 'get' | 'update'>) {}

  for(file: string): Options {
    return this.stored(file)?.answers ?? {};
  }

  async remember(file: string, answers: Options): Promise<void> {
    await this.store(file, Object.keys(answers).length > 0 ? { version: 1, answers } : undefined);
  }

  /** Notes that the answers worked for this content, and says whether they were given for other content and may be out of date. */
  confirm(file: string, sha256: string | undefined): boolean {
    const stored = this.stored(file);
    if (!stored || sha256 === undefined) return false;
    if (stored.sha256 === undefined) void this.store(file, { ...stored, sha256 });
    return (stored.sha256 ?? sha256) !== sha256 && DATED.some((name) => stored.answers[name] !== undefined);
  }

  private stored(file: string): Stored | undefined {
    return this.memento.get<Stored>(`answers:${file}`);
  }

  private store(file: string, stored: Stored | undefined): Thenable<void> {
    return this.memento.update(`answers:${file}`, stored);
  }
}
