// The fields of Pinia Colada that the hook relies on, private ones included.
import { ownValue } from '../../natives';
import { contentOfRef } from '../../reactivity/ref-fields';
import type { Ref } from '../common/ref-view';
import type { PiniaStore } from '../pinia/internals';

/** The ids of the two Pinia stores that Pinia Colada keeps its entries in. */
export const QUERY_STORE = '_pc_query';
export const MUTATION_STORE = '_pc_mutation';

export interface QueryState {
  data: unknown;
  error: unknown;
  status: 'pending' | 'success' | 'error';
}

export interface QueryEntry {
  key: unknown[];
  /** The key as JSON. */
  keyHash: string;
  state: Ref<QueryState>;
  asyncStatus: Ref<'idle' | 'loading'>;
  /** What plugins add. An infinite query keeps here whether it has further pages. */
  ext: { nextPageParam?: Ref; previousPageParam?: Ref };
  /** The running request. `fetch` assigns it last. */
  pending: object | null;
  options: { query?: unknown } | null;
}

export interface MutationEntry {
  key: unknown;
  vars: unknown;
  options: object;
}

export interface QueryStore extends PiniaStore {
  fetch(entry: QueryEntry): unknown;
  invalidateQueries(filter: { key: unknown[]; exact: boolean }): unknown;
  setQueryData(key: unknown[], data: unknown): unknown;
}

/** The entries by their key's JSON. Before Pinia Colada 1 they were kept in another way, which gives `undefined`. */
export function entriesIn(store: object): Map<string, QueryEntry> | undefined {
  const entries = contentOfRef((ownValue(store, 'caches') ?? {}) as object);
  return entries instanceof Map ? entries : undefined;
}
