import { onScopeDispose, shallowRef, watch, type Ref } from 'vue';
import type { Value } from '../../../model/graph/graph';
import { searchState, type SearchResult } from './search';

const SLICE_MS = 10;

export interface SearchInput {
  query: string;
  root: Value;
  at: number;
}

/** Searches in slices of time. A new query starts over; a new entry waits its turn, so a busy store cannot starve it. */
export function useSearch(input: () => SearchInput): { result: Ref<SearchResult | undefined>; isBusy: Ref<boolean> } {
  const result = shallowRef<SearchResult>();
  const isBusy = shallowRef(false);
  let isStale = false;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function start(): void {
    clearTimeout(timer);
    const { query, root, at } = input();
    isStale = false;
    isBusy.value = query !== '';
    if (query) advance(searchState(root, at, query));
    else result.value = undefined;
  }

  function advance(search: Generator<void, SearchResult>): void {
    const deadline = performance.now() + SLICE_MS;
    let step = search.next();
    while (!step.done && performance.now() < deadline) step = search.next();
    if (step.done) result.value = step.value;
    isBusy.value = !step.done || isStale;
    if (isBusy.value) timer = setTimeout(step.done ? start : () => advance(search));
  }

  watch(input, (now, before) => (isBusy.value && now.query === before?.query ? (isStale = true) : start()), {
    immediate: true,
  });
  onScopeDispose(() => clearTimeout(timer));
  return { result, isBusy };
}
