import { promiseTimeout } from '@vueuse/core';
import { onScopeDispose, shallowRef, watch, type Ref } from 'vue';
import type { Source } from '../../core/source';
import { measureBranches, type MeasuredBranch } from '../../../analysis/branches';

const SLICE_MS = 10;
/** Under a busy store the selection never rests, so measuring gets a quarter of the time at most. */
const REST_FACTOR = 3;
const MIN_REST_MS = 200;

export interface Measured {
  root: MeasuredBranch;
  at: number;
}

/** The sizes of the state at an entry. A measurement is finished before the next begins, so there is always a result. */
export function useBranches(source: () => Source, entry: () => number): Readonly<Ref<Measured | undefined>> {
  const measured = shallowRef<Measured>();
  let [isStale, isRunning, isDisposed] = [false, false, false];

  async function measure(): Promise<void> {
    const [at, start] = [entry(), performance.now()];
    const work = measureBranches(source().recording.root, at);
    let step = work.next();
    for (let deadline = start + SLICE_MS; !step.done; step = work.next()) {
      if (performance.now() < deadline) continue;
      await promiseTimeout(0);
      if (isDisposed) return;
      deadline = performance.now() + SLICE_MS;
    }
    measured.value = { root: step.value, at };
    await promiseTimeout(Math.max((performance.now() - start) * REST_FACTOR, MIN_REST_MS));
  }

  async function refresh(): Promise<void> {
    isStale = true;
    if (isRunning) return;
    for (isRunning = true; isStale && !isDisposed; await measure()) isStale = false;
    isRunning = false;
  }

  function isComplete(): boolean {
    void source().revision;
    return source().recording.pendingNodes === 0;
  }
  watch([entry, () => source().recording, isComplete], refresh, { immediate: true });
  onScopeDispose(() => (isDisposed = true));
  return measured;
}
