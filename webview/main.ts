import type { ToView } from '../extension/protocol.js';
import { app } from './app.js';
import { post, Store } from './store.js';

let store: Store | undefined;

window.addEventListener('message', ({ data: message }: MessageEvent<ToView>): void => {
  if (store) return store.receive(message);
  // The host repeats everything else after the context.
  if (message.type !== 'context') return;
  store = new Store(message.context);
  const { element, update } = app(store);
  document.body.append(element);
  store.onChange = update;
});

post({ type: 'ready' });
