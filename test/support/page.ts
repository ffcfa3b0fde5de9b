import { readFileSync } from 'node:fs';
import { createContext, runInContext, Script } from 'node:vm';
import { Window } from 'happy-dom';
import type { DetectionMode } from '../../src/hook/history/checker';
import { diffEntry } from '../../src/model/diff/entry-diff';
import { toPath } from '../../src/model/graph/path';
import { print, printPath } from '../../src/model/literal/print';
import { encodeEnvelope } from '../../src/transport/envelope';
import { KIT_FILE, type Build, type Pair } from '../pairs';
import type { TestClient } from './clients';
import { loadHook } from './shipped-hook';

// A context's globals are read through an interceptor, many times slower than these bindings.
const prelude = new Script(`
  globalThis.self = globalThis;
  const { Object, Array, Reflect, Symbol, Map, Set, WeakMap, WeakSet, Math, Number, String, Boolean, JSON } = globalThis;
`);

const scripts = new Map<string, Script>();
function scriptOf(file: string) {
  if (!scripts.has(file)) scripts.set(file, new Script(readFileSync(file, 'utf8'), { filename: file }));
  return scripts.get(file)!;
}

export interface PageOptions {
  build?: Build;
  /** How the hook finds changes, or `none` for a page without the hook. */
  detection?: DetectionMode | 'none';
  /** A Vue that the write barrier does not fit. */
  unfit?: boolean;
  /** Without it, no client is there until `reconnect`. */
  connected?: boolean;
  /** The hook waits for `attach`. */
  late?: boolean;
  /** The settings that the panel has left for the site. */
  boot?: string[];
  /** Gives Vue a document to render to, which Vue 2 needs in order to make child components. */
  dom?: boolean;
}

function defeatBarrier() {
  if (Vue.version.startsWith('3.'))
    return Object.defineProperty(globalThis, 'Proxy', { value: Proxy, writable: false });
  const { prototype } = Vue.observable({}).__ob__.dep.constructor;
  const { notify } = prototype;
  Object.defineProperty(prototype, 'notify', { get: notify.valueOf.bind(notify), set() {} });
}

/** Browsers empty the microtask queue after each listener of a message, and Node's own channel does not. */
class ChannelAsInBrowsers {
  listeners = [];
  port1 = { addEventListener: (_, listener) => this.listeners.push(listener), start() {} };
  port2 = { postMessage: () => this.deliverFrom(0) };

  deliverFrom(index: number) {
    if (index === this.listeners.length) return;
    queueMicrotask(() => process.nextTick(() => (this.listeners[index](), this.deliverFrom(index + 1))));
  }
}

function domGlobals() {
  const window = new Window();
  const { document, navigator, Element, SVGElement, ShadowRoot, Text } = window;
  return { window, document, navigator, Element, SVGElement, ShadowRoot, Text };
}

/**
 * A page, by default without a DOM: a realm of its own with the hook that ships, a real Vue and a real store library. Its link leads
 * straight to its clients. The hook's timers run only in `runTimers`.
 */
export function openPage(pair: Pair, options: PageOptions = {}) {
  const { build = 'development', detection = 'both', unfit = false, connected = true, late = false } = options;
  const warnings: string[] = [];
  const warn = (...parts) => void warnings.push(String(parts[0]));
  const timers = new Map<number, { run(): void; delay: number }>();
  let lastTimer = 0;
  let skippedMs = 0;
  const context = createContext({
    console: { log: console.log, info() {}, warn, error: warn },
    performance: { now: () => performance.now() + skippedMs },
    setTimeout: (run, delay) => (timers.set(++lastTimer, { run, delay }), lastTimer),
    clearTimeout: (timer) => timers.delete(timer),
    MessageChannel: ChannelAsInBrowsers,
  });
  prelude.runInContext(context);

  const shipped = detection === 'none' ? undefined : loadHook(context);
  let link;
  /** The client through which the page's own methods read and command. */
  let main: TestClient;
  const startHook = (isLate: boolean) => {
    link = shipped.startHook({ detection, isLate });
    context.hook = link.hook;
    main = undefined;
    if (options.boot) link.toHook(encodeEnvelope('boot', '', 0, JSON.stringify(options.boot)));
    if (connected) main = link.connect();
  };
  if (detection !== 'none' && !late) startHook(false);
  Object.assign(context, { setTimeout, clearTimeout });
  if (options.dom) Object.assign(context, domGlobals(), { AbortController, setInterval, clearInterval });
  for (const file of [...pair.files[build], KIT_FILE]) scriptOf(file).runInContext(context);
  // Installs as an app would, with nothing to mount.
  runInContext(
    `kit.install = (store) => ${pair.vue === 2} ? new Vue({ ['commit' in store ? 'store' : 'pinia']: store }) : Vue.createApp({}).use(store)`,
    context,
  );
  if (unfit) runInContext(`(${defeatBarrier})()`, context);

  const page = {
    context,
    warnings,
    /** The texts that the hook has sent to the main client. */
    get sent() {
      return main?.texts ?? [];
    },
    /** Runs a function's source in the page, so it sees the page's globals and none of the test's variables. */
    run: (code, ...args) => runInContext(`(${code})`, context)(...args),

    runTimers(rounds = 1) {
      while (rounds-- > 0) for (const [timer, { run }] of [...timers]) if (timers.delete(timer)) run();
    },

    /** Moves the page's clock on, and runs no timer. */
    skipTime: (ms: number) => void (skippedMs += ms),

    /** Sends the newest client about this many characters, as one slice of a large state would be. */
    sendSlice: (characters: number) => context.hook.tools.sessions.at(-1).sender.send(undefined, characters),

    /** Sends a command that asks for no reply, so that nothing is sent with one. */
    tell: (name, args) => main.session.send(JSON.stringify({ store: 0, name, args })),

    pendingTimers: () => timers.size,

    /** As a panel that is opened afresh. */
    reconnect() {
      main?.leave();
      main = link.connect();
    },

    /** Connects a further client. */
    join: (): TestClient => link.connect(),

    /** Sends the hook an envelope, as one of the page's own scripts could. */
    forge: (envelope: string) => link.toHook(envelope),

    disconnect: () => main.leave(),

    /** Brings the hook to a running app, which is what `kit.install` gave. */
    attach(app) {
      startHook(true);
      context.hook.discovery.scan({ querySelectorAll: () => [{ [pair.vue === 2 ? '__vue__' : '__vue_app__']: app }] });
    },

    /** A new hook that knows no store, at a fraction of the cost of a new realm. */
    async restartHook() {
      main?.leave();
      // The realm has one boundary, and the old hook may have a visit to end.
      await new Promise(setImmediate);
      shipped.removeTraps();
      timers.clear();
      startHook(false);
    },

    /** A store's status as the client has it after the hook's next message, with no command sent. */
    status(id = 0) {
      page.runTimers(2);
      return main.store(id)?.status;
    },

    /** The store as the client has it, once watchers have run and everything has been sent. */
    async read(id = 0, reader?: TestClient) {
      await new Promise(setImmediate);
      reader ??= main;
      if (!reader.store(id)) context.hook.tools.sendAll();
      const command = (name, args) => reader.command(name, args, id);
      const flushed = command('flush', {});
      // A large state comes in slices.
      for (const [timer, { run, delay }] of timers) if (delay === 0 && timers.delete(timer)) run();
      await flushed.catch((error) => Promise.reject(reader.client.fault ?? error));
      const store = reader.store(id)!;
      const { recording } = store;
      return {
        ...store,
        command,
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
