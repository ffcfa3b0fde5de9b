import { shallowReactive } from 'vue';
import type { StoreInfo, StoreStatus } from '../../protocol/messages';
import { Mirror, type MirroredStore } from '../../client/mirror';
import type { FrameLink } from './connection';
import { Inbox } from './inbox';
import { paced } from './pacer';
import type { LiveStore, Source } from './source';

export interface FrameObserver {
  /** `leads`: it is one of the first stores of the top page. */
  found(source: Source, leads: boolean): void;
  /** The page no longer keeps this ended store's history. */
  dropped(source: Source): void;
  failed(message: string): void;
}

/** Turns the texts from one frame into sources, and updates those at a pace that the panel can render. */
export class LiveFrame {
  private readonly mirror: Mirror;
  private readonly sources = new Map<MirroredStore, Source & { live: LiveStore }>();
  private readonly stale = new Set<MirroredStore>();
  private readonly requestRefresh = paced(() => this.refresh());
  private readonly inbox = new Inbox((text) => this.apply(text));
  private isClosed = false;

  constructor(
    private readonly link: FrameLink,
    private readonly observer: FrameObserver,
  ) {
    this.mirror = new Mirror((text) => link.send(text));
  }

  receive(text: string): void {
    this.inbox.receive(text);
  }

  close(): void {
    this.inbox.drain();
    this.stop();
  }

  private apply(text: string): void {
    if (this.isClosed) return;
    try {
      for (const store of this.mirror.receive(text)) this.stale.add(store);
      this.requestRefresh();
    } catch (error) {
      this.abandon(error instanceof Error ? error.message : String(error));
    }
  }

  private stop(): void {
    // What a page sends as it goes comes too late for the next paced refresh, and its successor may be given that state.
    for (const store of this.stale) if (!this.sources.has(store)) this.stale.delete(store);
    this.refresh();
    this.isClosed = true;
    this.mirror.close();
  }

  /** What follows a lost message would show wrong states, so the frame is read no further. */
  private abandon(reason: string): void {
    for (const store of this.mirror.stores.values()) this.stale.add(store);
    this.refresh();
    this.stop();
    for (const { live } of this.sources.values()) live.status = { ...live.status, fault: reason };
    if (this.sources.size === 0) this.observer.failed(`${this.link.label}: ${reason}`);
  }

  private refresh(): void {
    const leads = this.link.isTop && this.sources.size === 0;
    for (const store of this.stale) {
      const { recording, modules, info, status } = store;
      const source = this.sources.get(store);
      if (store.isDropped) this.drop(store, source);
      if (store.isDropped || !status || recording.log.last < 0) continue;
      if (!source) this.observer.found(this.add(store, status), leads);
      else {
        const { first, last } = recording.log;
        Object.assign(source, { recording, modules, first, last, revision: source.revision + 1 });
        Object.assign(source, { label: storeLabel(info, status, this.link), corrections: recording.corrections });
        Object.assign(source.live, { info, status });
      }
    }
    this.stale.clear();
  }

  private drop(store: MirroredStore, source: Source | undefined): void {
    this.mirror.stores.delete(store.id);
    this.sources.delete(store);
    if (source) this.observer.dropped(source);
  }

  private add(store: MirroredStore, status: StoreStatus): Source {
    const { recording, modules, info } = store;
    const command: LiveStore['command'] = async (name, args) => {
      if (this.isClosed) throw new Error('This store is no longer connected. Reload the page.');
      return store.command(name, args).finally(() => this.refresh());
    };
    const holdFor: LiveStore['holdFor'] = (steps) => this.inbox.holdFor(steps);
    const source = shallowReactive({
      id: `${this.link.id}/${store.id}`,
      label: storeLabel(info, status, this.link),
      recording,
      modules,
      first: recording.log.first,
      last: recording.log.last,
      revision: 0,
      corrections: recording.corrections,
      live: shallowReactive({ frame: this.link, info, status, command, holdFor }),
    });
    this.sources.set(store, source);
    return source;
  }
}

function storeLabel({ library, ordinal }: StoreInfo, { ended }: StoreStatus, frame: FrameLink): string {
  const name = `${library === 'vuex' ? 'Vuex' : 'Pinia'}${ordinal > 0 ? ` #${ordinal + 1}` : ''}`;
  return `${name}${frame.isTop ? '' : ` in frame ${frame.label}`}${ended ? ' (ended)' : ''}`;
}
