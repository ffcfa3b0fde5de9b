import { setTimeout as sleep } from 'node:timers/promises';
import { listOf, quoted, Refusal } from '../reply/reply';
import type { Catalog } from './catalog';
import type { Store } from './store';

/** How long a call waits for a server that is starting, or a page that is loading. */
const WAIT_MS = 5000;
const RETRY_MS = 200;

const GONE = 'has gone. It was closed, has navigated away, or has lost its connection.';

/** Finds the stores that one call means. */
export class Lookup {
  /** What the caller knew when it called. Its other calls may be answered meanwhile. */
  private readonly told: ReadonlyMap<string, number>;
  private found: Store[] = [];

  constructor(private readonly catalog: Catalog) {
    this.told = new Map(catalog.told);
  }

  get problems(): string[] {
    return this.catalog.source.problems;
  }

  /** The notes of the store that the call is about. */
  get notes(): string[] {
    return this.found.length === 1 ? this.found[0].notes : [];
  }

  /** Refuses if there is no store. */
  async list(): Promise<Store[]> {
    const stores = await this.readUntil((all) => all.length > 0);
    if (stores.length === 0) throw this.refusalFor(undefined, stores);
    return this.keep(stores);
  }

  async pick(name: string | undefined): Promise<Store> {
    const isKnown = name !== undefined && this.told.has(name);
    const stores = await this.readUntil((all) => {
      const store = this.match(name, all);
      return store ? !store.isArriving : all.length > 0 && !isKnown;
    });
    const store = this.match(name, stores);
    if (!store) throw this.refusalFor(name, stores);
    return this.keep([store])[0];
  }

  /** The same history after a command. `done` says what has happened, in case the page has not outlived it. */
  async again({ history }: Store, done: string): Promise<Store> {
    const isSame = (store: Store): boolean => store.history === history;
    const store = (await this.readUntil((all) => !all.find(isSame)?.isArriving)).find(isSame);
    if (!store) throw new Refusal(`${done} Then the page reloaded or went away.`);
    return this.keep([store])[0];
  }

  /** The reply is going out, with the notes of its stores. */
  finish(): void {
    for (const { name, history } of this.found) this.catalog.told.set(name, history);
  }

  private keep(stores: Store[]): Store[] {
    for (const store of stores) if ((this.told.get(store.name) ?? store.history) !== store.history) store.markRenewed();
    return (this.found = stores);
  }

  private match(name: string | undefined, stores: Store[]): Store | undefined {
    const exact = stores.find((store) => store.name === name);
    // A store that has gone must not be mistaken for another that has a similar name.
    if (exact || (name !== undefined && this.told.has(name))) return exact;
    const alike = stores.filter((store) => store.name.toLowerCase().startsWith(name?.toLowerCase() ?? ''));
    return alike.length === 1 ? alike[0] : undefined;
  }

  private refusalFor(name: string | undefined, stores: Store[]): Refusal {
    const { problems } = this;
    const hasGone = this.catalog.source.isLive && (name === undefined ? this.told.size > 0 : this.told.has(name));
    if (stores.length === 0) {
      const advice = problems.length > 0 ? problems : ['A page is connected, but has made no store so far.'];
      return new Refusal(hasGone ? `The page ${GONE}` : 'There is no store yet.', ...advice);
    }
    const there = `The stores are: ${listOf(stores.map((store) => JSON.stringify(store.name)))}.`;
    if (name === undefined) return new Refusal(`There are several stores, so give "store". ${there}`);
    if (hasGone) return new Refusal(`The page of the store ${quoted(name)} ${GONE}`, there, ...problems);
    if (this.told.has(name)) return new Refusal('The file has been written again, without that store.', there);
    return new Refusal(
      `No single store has that name. ${there}`,
      'A Vuex module or a Pinia store id is the first key of a path, and not the name of a store here.',
    );
  }

  private async readUntil(isEnough: (stores: Store[]) => boolean): Promise<Store[]> {
    for (const end = Date.now() + WAIT_MS; ; await sleep(RETRY_MS)) {
      const stores = await this.catalog.read();
      if (isEnough(stores) || !this.catalog.source.isLive || Date.now() >= end) return stores;
    }
  }
}
