import { setTimeout as sleep } from 'node:timers/promises';
import type { Recording } from '../../model/recording';
import { clip, listOf, quoted, Refusal } from '../reply/reply';
import type { Masks } from './masks';
import type { FoundStore, StoreSource } from './source';
import { Store } from './store';

/** How long a call waits for a server that is starting, or a page that is loading. */
const WAIT_MS = 5000;
const RETRY_MS = 200;

const GONE = 'has gone, and its history with it. The page was closed, has navigated away, or has lost its connection.';

/** Gives the stores names that last, and finds the one that a call means. */
export class Catalog {
  /** Counts the stores that have the same name. A store keeps its number when the others go. */
  private turns = new Map<object, number>();
  private readonly histories = new WeakMap<Recording, number>();
  private historyCount = 0;
  /** For each name that a reply has used, the history that it stood for. */
  private readonly told = new Map<string, number>();

  constructor(
    private readonly source: StoreSource,
    private readonly masks: Masks,
    private readonly waitMs = WAIT_MS,
  ) {}

  get problems(): string[] {
    return this.source.problems;
  }

  /** Reads and masks all that there is, so that no call has to. */
  async load(): Promise<void> {
    for (const store of await this.read()) void store.recording;
  }

  /** Refuses if there is no store. */
  async list(): Promise<Store[]> {
    const stores = await this.readUntil((all) => all.length > 0);
    if (stores.length === 0) throw this.refusalFor(undefined, stores);
    return stores.map((store) => this.tell(store));
  }

  async pick(name: string | undefined): Promise<Store> {
    const isKnown = name !== undefined && this.told.has(name);
    const stores = await this.readUntil((all) => {
      const store = this.match(name, all);
      return store ? !store.isArriving : all.length > 0 && !isKnown;
    });
    const store = this.match(name, stores);
    if (!store) throw this.refusalFor(name, stores);
    return this.tell(store);
  }

  private match(name: string | undefined, stores: Store[]): Store | undefined {
    const exact = stores.find((store) => store.name === name);
    // A store that has gone must not be mistaken for another that has a similar name.
    if (exact || (name !== undefined && this.told.has(name))) return exact;
    const alike = stores.filter((store) => store.name.toLowerCase().startsWith(name?.toLowerCase() ?? ''));
    return alike.length === 1 ? alike[0] : undefined;
  }

  private tell(store: Store): Store {
    if ((this.told.get(store.name) ?? store.history) !== store.history) store.markRenewed();
    this.told.set(store.name, store.history);
    return store;
  }

  private refusalFor(name: string | undefined, stores: Store[]): Refusal {
    const { problems } = this;
    const hasGone = name === undefined ? this.told.size > 0 : this.told.has(name);
    if (stores.length === 0) {
      const advice = problems.length > 0 ? problems : ['A page is connected, but has made no store so far.'];
      return new Refusal(hasGone ? `The page ${GONE}` : 'There is no store yet.', ...advice);
    }
    const there = `The stores are: ${listOf(stores.map((store) => JSON.stringify(store.name)))}.`;
    if (name === undefined) return new Refusal(`There are several stores, so give "store". ${there}`);
    if (hasGone) return new Refusal(`The page of the store ${quoted(name)} ${GONE}`, there, ...problems);
    return new Refusal(
      `No single store has that name. ${there}`,
      'A Vuex module or a Pinia store id is the first key of a path, and not the name of a store here.',
    );
  }

  private async readUntil(isEnough: (stores: Store[]) => boolean): Promise<Store[]> {
    for (const end = Date.now() + this.waitMs; ; await sleep(RETRY_MS)) {
      const stores = await this.read();
      if (isEnough(stores) || !this.source.isLive || Date.now() >= end) return stores;
    }
  }

  private async read(): Promise<Store[]> {
    const found = await this.source.read();
    this.masks.update(found.map(({ recording }) => recording));
    const names = this.name(found);
    return found.map((store) => {
      const { recording } = store;
      if (!this.histories.has(recording)) this.histories.set(recording, ++this.historyCount);
      return new Store(names.get(store)!, this.histories.get(recording)!, store, this.masks);
    });
  }

  private name(stores: FoundStore[]): Map<FoundStore, string> {
    const [names, taken, turns] = [new Map<FoundStore, string>(), new Set<string>(), new Map<object, number>()];
    const isNew = ({ key }: FoundStore): number => Number(!this.turns.has(key));
    for (const store of stores.toSorted((a, b) => isNew(a) - isNew(b))) {
      const base = clip(this.masks.maskOf(store.recording)?.text(store.name) ?? store.name, 150);
      const nameAt = (turn: number): string => (turn > 1 ? `${base} (${turn})` : base);
      let turn = this.turns.get(store.key) ?? 1;
      while (taken.has(nameAt(turn))) turn++;
      taken.add(nameAt(turn));
      names.set(store, nameAt(turn));
      turns.set(store.key, turn);
    }
    this.turns = turns;
    return names;
  }
}
