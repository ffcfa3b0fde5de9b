// The fields of Pinia Colada that the hook relies on, private ones included.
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
  get(key: unknown): QueryEntry | undefined;
  invalidateQueries(filter: { key: unknown[]; exact: boolean }): unknown;
  setQueryData(key: unknown[], data: unknown): unknown;
}
