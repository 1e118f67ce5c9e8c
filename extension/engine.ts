import { Worker } from 'node:worker_threads';
import type { Desk } from './worker/desk.js';
import type { Call, Reply } from './worker/main.js';

/** A call that was still waiting when its worker was stopped. */
export class Stopped extends Error {}

/** A worker thread, called as if it were the `Desk` inside it. */
export class Engine {
  private readonly worker: Worker;
  private readonly waiting: { resolve: (value: unknown) => void; reject: (error: Error) => void }[] = [];
  isAlive = true;

  constructor(script: string, onProgress: (share: number) => void) {
    this.worker = new Worker(script);
    this.worker.on('message', (reply: Reply) => {
      if ('progress' in reply) onProgress(reply.progress);
      else if ('error' in reply) this.waiting.shift()?.reject(new Error(reply.error));
      else this.waiting.shift()?.resolve(reply.value);
    });
    this.worker.on('error', ({ message }: Error) => {
      this.end(new Error(`The calibration stopped (${message}). If the file is very large, split it by date.`));
    });
  }

  call<Method extends keyof Desk>(
    method: Method,
    ...args: Parameters<Desk[Method]>
  ): Promise<ReturnType<Desk[Method]>> {
    if (!this.isAlive) return Promise.reject(new Stopped());
    return new Promise((resolve, reject) => {
      this.waiting.push({ resolve: resolve as (value: unknown) => void, reject });
      this.worker.postMessage({ method, args } satisfies Call);
    });
  }

  /** Interrupts whatever it is doing, and frees its memory. */
  stop(): void {
    this.end(new Stopped());
    void this.worker.terminate();
  }

  private end(error: Error): void {
    this.isAlive = false;
    this.worker.removeAllListeners('message');
    for (const { reject } of this.waiting.splice(0)) reject(error);
  }
}
