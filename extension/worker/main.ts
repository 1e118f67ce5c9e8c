/** The worker thread: it answers calls to a `Desk`, in order. */
import { parentPort } from 'node:worker_threads';
import { Desk } from './desk.js';
import { failureOf } from './views.js';

export interface Call {
  readonly method: keyof Desk;
  readonly args: unknown[];
}

export type Reply = { readonly value: unknown } | { readonly error: string } | { readonly progress: number };

const reply = (message: Reply): void => parentPort!.postMessage(message);
const desk = new Desk((progress) => reply({ progress }));

parentPort!.on('message', ({ method, args }: Call) => {
  try {
    reply({ value: (desk[method] as (...given: unknown[]) => unknown).apply(desk, args) });
  } catch (error) {
    reply({ error: failureOf(error).message });
  }
});
