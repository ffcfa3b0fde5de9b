import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { createContext, runInContext, Script } from 'node:vm';
import { build } from 'vite';
import { diffEntry } from '../../src/model/entry-diff';
import { print, printPath } from '../../src/model/print';
import { toPath } from '../../src/model/path';
import { Mirror } from '../../src/protocol/mirror';
import { KIT_FILE, type Build, type Pair } from '../pairs';

const bundle = await build({
  configFile: false,
  logLevel: 'silent',
  build: {
    write: false,
    minify: false,
    rolldownOptions: { input: fileURLToPath(new URL('hook-entry.ts', import.meta.url)), output: { format: 'iife' } },
  },
});
export const hookScript = new Script(bundle.output[0].code, { filename: 'hook.js' });

const scripts = new Map<string, Script>();
function scriptOf(file: string) {
  if (!scripts.has(file)) scripts.set(file, new Script(readFileSync(file, 'utf8'), { filename: file }));
  return scripts.get(file)!;
}

export interface PageOptions {
  build?: Build;
  /** One way of finding changes without the other, or `none` for a page without the hook. */
  finding?: 'both' | 'barrier' | 'compare' | 'none';
}

/**
 * A page without a DOM: a realm of its own with the bundled hook, a real Vue and a real store library. Its link leads
 * straight to a `Mirror`. The hook's timers run only in `runTimers`.
 */
export function openPage(pair: Pair, { build = 'development', finding = 'both' }: PageOptions = {}) {
  const warnings: string[] = [];
  const warn = (...parts) => void warnings.push(String(parts[0]));
  const timers = new Map<number, () => void>();
  let lastTimer = 0;
  const context = createContext({
    console: { log: console.log, info() {}, warn, error: warn },
    performance,
    setTimeout: (run) => (timers.set(++lastTimer, run), lastTimer),
    clearTimeout: (timer) => timers.delete(timer),
  });
  runInContext('globalThis.self = globalThis', context);

  let listener;
  let mirror = new Mirror((text) => listener.received(text));
  if (finding !== 'none') {
    hookScript.runInContext(context);
    const link = { announce() {}, send: (text) => mirror.receive(text), congested: false };
    context.hook = new context.StorescopeHook((given) => ((listener = given), link), finding);
    context.hook.equip(new context.StorescopeSession(context.hook));
    context.hook.discovery.listen(false);
    listener.connected();
  }
  Object.assign(context, { setTimeout, clearTimeout });
  for (const file of [...pair.files[build], KIT_FILE]) scriptOf(file).runInContext(context);
  // Installs as an app would, with nothing to mount.
  runInContext(
    `kit.install = (store) => ${pair.vue === 2} ? new Vue({ ['commit' in store ? 'store' : 'pinia']: store }) : Vue.createApp({}).use(store)`,
    context,
  );

  const page = {
    context,
    warnings,
    /** Runs a function's source in the page, so it sees the page's globals and none of the test's variables. */
    run: (code, ...args) => runInContext(`(${code})`, context)(...args),

    runTimers(rounds = 1) {
      while (rounds-- > 0) for (const [timer, run] of [...timers]) if (timers.delete(timer)) run();
    },

    /** As a panel that is opened afresh. */
    reconnect() {
      listener.disconnected();
      mirror = new Mirror((text) => listener.received(text));
      listener.connected();
    },

    /** The store as the panel has it, once watchers have run and everything has been sent. */
    async read(id = 0) {
      await new Promise(setImmediate);
      if (!mirror.stores.has(id)) context.hook.tools.sendAll();
      const store = mirror.stores.get(id)!;
      await store.command('flush', {});
      const { recording } = store;
      return {
        ...store,
        entries: recording.log.entries,
        labels: recording.log.entries.map(({ label }) => label),
        state: (at = recording.log.last) => print(recording.stateAt(at), at),
        payload: (at) => print(recording.log.get(at)!.payload, at - 1),
        diff: (at) =>
          diffEntry(recording, recording.log.get(at)!).map(({ path, before, after, from, to }) => [
            printPath(toPath(path), to),
            print(before, from),
            print(after, to),
          ]),
      };
    },

    async command(name, args = {}, id = 0) {
      await (await page.read(id)).command(name, args);
      return page.read(id);
    },
  };
  return page;
}
