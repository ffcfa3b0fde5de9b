import type { BootSettings, CommandMessage, RecordingSettings } from '../protocol/commands';
import { DEFAULT_LIMITS, LIMIT_NAMES, UNWATCHED_LIMITS, type HookMessage } from '../protocol/messages';
import type { Finding } from './history/checker';
import { historyCommands } from './link/commands';
import { Sender } from './link/sender';
import { isObject, NativePromise } from './natives';
import type { PageLink, PageLinkListener } from './page-link';
import { Vue2 } from './reactivity/vue2';
import type { Adapter } from './stores/adapter';
import { Discovery } from './stores/discover';
import { followEvents } from './stores/event-bus';
import { WatchedStore } from './watched-store';

type AnyHandler = (store: WatchedStore, args: never, sender: Sender) => unknown;

/** The stores of one frame, and their link to the panel. */
export class Hook {
  readonly stores: WatchedStore[] = [];
  readonly discovery = new Discovery((adapter, late) => this.watch(adapter, late));
  /** Called once, when the frame turns out to have a store. */
  onFirstStore: (() => void) | undefined;
  private readonly link: PageLink;
  private sender: Sender | undefined;
  private settings: RecordingSettings = { limits: DEFAULT_LIMITS, stacks: true };
  private startsPaused = false;
  private hasConnected = false;
  private readonly commands: Record<string, AnyHandler> = {
    ...historyCommands,
    configure: (_, settings: RecordingSettings) => this.configure(settings),
  };

  constructor(
    openLink: (listener: PageLinkListener) => PageLink,
    private readonly finding: Finding = 'both',
  ) {
    this.link = openLink({
      booted: (texts) => this.boot(texts),
      connected: () => this.connect(),
      disconnected: () => {
        this.sender?.close();
        this.sender = undefined;
        // With no panel, nobody could ever lift it.
        for (const store of this.stores) if (store.lock.isOn) store.recorder.guard(() => store.setLocked(false));
      },
      received: (text) => void this.obey(text),
      drained: () => this.sender?.schedule(0),
    });
  }

  /** Sends all that is left, because the page is going away. */
  sendAll(): void {
    if (!this.sender) return;
    for (const store of this.stores) if (!store.fault) store.recorder.guard(() => store.catchUp());
    this.sender.send(undefined, Infinity);
  }

  private watch(adapter: Adapter, late: boolean): WatchedStore {
    const { library, reactivity, strict } = adapter;
    const ordinal = this.stores.filter(({ info }) => info.library === library).length;
    const store = new WatchedStore(adapter, {
      id: this.stores.length,
      info: { library, vue: reactivity.vue, ordinal, late, strict },
      finding: this.finding,
      changed: () => this.sender?.schedule(),
    });
    this.stores.push(store);
    this.applySettings(store);
    if (this.startsPaused) store.setPaused(true);
    if (reactivity instanceof Vue2) followEvents(reactivity.Vue, store.recorder);
    store.recorder.observers.add({
      settled: (entry) => {
        this.sender?.feedOf(store).noteOutcome(entry);
        store.changed();
      },
    });
    this.sender?.feedOf(store);
    this.sender?.schedule(0);
    if (store.id === 0) {
      this.onFirstStore?.();
      this.link.announce();
    }
    return store;
  }

  private boot(texts: string[]): void {
    for (const text of texts) {
      try {
        const { settings, paused } = JSON.parse(text) as BootSettings;
        if (settings) this.configure(settings);
        this.startsPaused = paused ?? this.startsPaused;
      } catch {
        // Settings that cannot be read leave the defaults.
      }
    }
    // They come a moment after the page has started, and a paused site is to have no entries from that moment.
    for (const store of this.startsPaused ? this.stores : []) {
      store.recorder.guard(() => {
        store.setPaused(true);
        store.startFrom();
      });
    }
  }

  private configure({ limits, stacks }: RecordingSettings): void {
    if (!LIMIT_NAMES.every((name) => limits[name] >= 1)) throw new Error('Each limit must be a positive number.');
    this.settings = { limits, stacks };
    for (const store of this.stores) this.applySettings(store);
  }

  private applySettings(store: WatchedStore): void {
    const limits = { ...this.settings.limits };
    if (!this.hasConnected)
      for (const name of LIMIT_NAMES) limits[name] = Math.min(limits[name], UNWATCHED_LIMITS[name]);
    store.configure({ ...this.settings, limits });
  }

  private connect(): void {
    this.hasConnected = true;
    this.sender = new Sender(this.link);
    for (const store of this.stores) {
      this.applySettings(store);
      this.sender.feedOf(store);
    }
    this.sender.schedule(0);
  }

  private async obey(text: string): Promise<void> {
    const { sender } = this;
    const reply: HookMessage = { type: 'reply', id: -1 };
    try {
      const { id, store: storeId, name, args } = JSON.parse(text) as CommandMessage;
      if (Number.isSafeInteger(id)) reply.id = id;
      const store = this.stores[storeId];
      if (!(store instanceof WatchedStore) || !Object.hasOwn(this.commands, name) || !isObject(args) || !sender) {
        throw new Error('The page does not know this command. Reload it.');
      }
      const result = this.commands[name](store, args as never, sender);
      reply.result = result instanceof NativePromise ? await result : result;
    } catch (error) {
      reply.error = (error instanceof Error ? error.message : 'The command failed.').slice(0, 1000);
    }
    if (reply.id >= 0) sender?.send(reply);
  }
}
