// The relay serves this after the hook's two scripts, as one file. It takes the place of the extension's content script.
import { linkToRelay } from './relay-link';
import { addVueDevtoolsTab } from './vue-devtools-tab';

/** A second tag in the same page would list each store twice. */
const CLAIM = Symbol.for('storescope.relay');

const { src, dataset } = (document.currentScript ?? {}) as Partial<HTMLScriptElement>;

try {
  if (!src || !dataset) throw new Error('Load it with a plain <script src> tag, not as a module.');
  if (!Object.hasOwn(globalThis, CLAIM)) {
    Reflect.defineProperty(globalThis, CLAIM, { value: true });
    linkToRelay(new URL(src), 'hydrates' in dataset);
    addVueDevtoolsTab(new URL('.', src), 'vueDevtools' in dataset);
  }
} catch (error) {
  // A policy that forbids the socket, for one. No error of Storescope's may reach the app.
  console.warn(`[Storescope] This page cannot reach the relay. ${(error as Error).message}`);
}
