import type { CallKind } from '../../../protocol/experiment-commands';
import type { HandlerName } from '../../../protocol/inspect-commands';
import type { Module } from '../../history/modules';
import { ownValue } from '../../natives';
import { proxyInRef } from '../../reactivity/ref-fields';
import { Vue3 } from '../../reactivity/vue3';
import type { Adapter, StoreFunction } from '../../recording/adapter';
import type { RecordedStore, StartRecording } from '../../recording/recorded-store';
import { followVue3Apps } from '../common/apps';
import { CacheAdapter } from '../common/cache-adapter';
import type { Finder } from '../common/finder';
import { QueryNames } from '../common/query-names';
import { RefView } from '../common/ref-view';
import type { Requests } from '../common/requests';
import { holderOf } from '../common/view';
import { isPinia, isPiniaStore, type Pinia, type PiniaStore } from '../pinia/internals';
import { ColadaCalls, refsOf } from './calls';
import { entriesIn, MUTATION_STORE, QUERY_STORE, type QueryEntry, type QueryStore } from './internals';

const adapters = new WeakMap<object, ColadaAdapter>();

/** Pinia's adapter reports each store, with its Pinia as the holder. Colada's plugin makes the query store first. */
export const finder: Finder<PiniaStore> = {
  recognises: (candidate, { holder }): candidate is PiniaStore =>
    isPinia(holder) &&
    isPiniaStore(candidate) &&
    [QUERY_STORE, MUTATION_STORE].includes(ownValue(candidate, '$id') as string),
  attach(store, startRecording, { holder, isLate }) {
    if (store.$id === MUTATION_STORE) return adapters.get(holder)?.calls.followMutations(store);
    if (!entriesIn(store)) return;
    adapters.set(holder, new ColadaAdapter(store as QueryStore, holder as Pinia, startRecording, isLate));
  },
};

class ColadaAdapter extends CacheAdapter implements Adapter {
  readonly library = 'pinia-colada';
  readonly bindsState = true;
  readonly reactivity: Vue3;
  readonly holder = holderOf(() => this.view.root);
  readonly calls: ColadaCalls;
  private readonly view = new RefView(() => this.recorded);
  private readonly names = new QueryNames();
  private readonly recorded: RecordedStore;

  /** `store` is the object behind the query store's proxy. */
  constructor(
    private readonly store: QueryStore,
    pinia: Pinia,
    startRecording: StartRecording,
    late: boolean,
  ) {
    super();
    this.reactivity = new Vue3(proxyInRef(pinia.state) as object);
    for (const [name, entry] of this.entries()) this.view.put([name], refsOf(entry));
    this.recorded = startRecording(this, late);
    this.calls = new ColadaCalls(store, this.recorded, this.view, this.names);
    followVue3Apps(pinia, this.recorded.lifetime, pinia._a);
  }

  protected get requests(): Requests {
    return this.calls.requests;
  }

  get instance(): QueryStore {
    return this.reactivity.reactive(this.store);
  }

  isView(raw: object): boolean {
    return this.view.has(raw);
  }

  modules(): Module[] {
    return this.view.modules();
  }

  callables(kind: CallKind): Map<string, StoreFunction> {
    const { instance: cache } = this;
    return new Map(
      (kind === 'action' ? this.entries() : []).flatMap(([name, entry]): [string, StoreFunction][] => [
        [`${name}/fetch`, () => cache.fetch(entry)],
        [`${name}/invalidate`, () => cache.invalidateQueries({ key: entry.key, exact: true })],
        [`${name}/setQueryData`, (data) => cache.setQueryData(entry.key, data)],
      ]),
    );
  }

  handlers({ type }: HandlerName): unknown[] {
    return this.entries().flatMap(([name, { options }]) => (type === `${name}/fetch` ? [options?.query] : []));
  }

  edited(renew: <T>(value: T) => T): void {
    this.view.renewShallowRefs(renew);
  }

  private entries(): [name: string, entry: QueryEntry][] {
    return Array.from(entriesIn(this.store) ?? [], ([hash, entry]) => [this.names.of(hash), entry]);
  }
}
