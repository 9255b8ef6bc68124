import { expose } from 'comlink';
import { createApi } from './api.ts';

// The lock is held for as long as the worker lives, so the page learns even of a death that raises no event.
void navigator.locks?.request(self.name, () => {
  self.postMessage({ alive: true });
  return new Promise(() => {});
});

expose(createApi());
