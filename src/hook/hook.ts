import type { BootSettings, RecordingSettings } from '../protocol/commands';
import { DEFAULT_LIMITS, LIMIT_NAMES, UNWATCHED_LIMITS } from '../protocol/messages';
import type { Finding } from './history/checker';
import type { PageLink, PageLinkListener } from './page-link';
import { Vue2 } from './reactivity/vue2';
import { RecordedStore } from './recorded-store';
import type { Adapter } from './stores/adapter';
import { Discovery } from './stores/discover';
import { followEvents } from './stores/event-bus';

/** The part of the hook that serves a panel. It is a bundle of its own, which a frame gets when a panel comes. */
export interface Tools extends Omit<PageLinkListener, 'booted'> {
  found(store: RecordedStore): void;
  /** There is something new to send. */
  changed(): void;
}

/** Finds and records the stores of one frame. */
export class Hook {
  readonly stores: RecordedStore[] = [];
  readonly discovery = new Discovery((adapter, late) => this.watch(adapter, late));
  readonly link: PageLink;
  tools: Tools | undefined;
  /** What a panel has said before the tools came. `undefined` without a panel. */
  private early: string[] | undefined;
  private settings: RecordingSettings = { limits: DEFAULT_LIMITS, stacks: true };
  private startsPaused = false;
  private hasConnected = false;

  constructor(
    openLink: (listener: PageLinkListener) => PageLink,
    private readonly finding: Finding = 'both',
  ) {
    this.link = openLink({
      booted: (texts) => this.boot(texts),
      connected: () => {
        this.hasConnected = true;
        this.early = [];
        for (const store of this.stores) this.applySettings(store);
        this.tools?.connected();
      },
      disconnected: () => {
        this.early = undefined;
        this.tools?.disconnected();
      },
      received: (text) => (this.tools ? this.tools.received(text) : void this.early?.push(text)),
      drained: () => this.tools?.drained(),
    });
  }

  equip(tools: Tools): void {
    this.tools = tools;
    for (const store of this.stores) tools.found(store);
    if (this.early) tools.connected();
    for (const text of this.early?.splice(0) ?? []) tools.received(text);
  }

  private watch(adapter: Adapter, late: boolean): RecordedStore {
    const { library, reactivity, strict } = adapter;
    const ordinal = this.stores.filter(({ info }) => info.library === library).length;
    const store = new RecordedStore(adapter, {
      id: this.stores.length,
      info: { library, vue: reactivity.vue, ordinal, late, strict },
      finding: this.finding,
      changed: () => this.tools?.changed(),
    });
    this.stores.push(store);
    this.applySettings(store);
    if (this.startsPaused) store.setPaused(true);
    if (reactivity instanceof Vue2) followEvents(reactivity.Vue, store.recorder);
    this.tools?.found(store);
    this.link.announce();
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

  configure({ limits, stacks }: RecordingSettings): void {
    if (!LIMIT_NAMES.every((name) => limits[name] >= 1)) throw new Error('Each limit must be a positive number.');
    this.settings = { limits, stacks };
    for (const store of this.stores) this.applySettings(store);
  }

  private applySettings(store: RecordedStore): void {
    const limits = { ...this.settings.limits };
    if (!this.hasConnected)
      for (const name of LIMIT_NAMES) limits[name] = Math.min(limits[name], UNWATCHED_LIMITS[name]);
    store.configure({ ...this.settings, limits });
  }
}
