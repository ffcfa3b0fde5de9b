import { nextTick } from 'vue';

const MIN_REST_MS = 30;
const MAX_REST_MS = 1000;
/** Rendering gets about a quarter of the time, so that a busy page leaves the panel free for input. */
const REST_FACTOR = 3;

/** Gives a function that asks for `refresh`: at once after a quiet spell, and ever less often as rendering slows. */
export function paced(refresh: () => void): () => void {
  let isWaiting = false;
  let restUntil = 0;
  async function run(): Promise<void> {
    isWaiting = false;
    const start = performance.now();
    refresh();
    await nextTick();
    const end = performance.now();
    restUntil = end + Math.min(Math.max((end - start) * REST_FACTOR, MIN_REST_MS), MAX_REST_MS);
  }
  return () => {
    if (isWaiting) return;
    isWaiting = true;
    const rest = restUntil - performance.now();
    if (rest > 0) setTimeout(run, rest);
    else queueMicrotask(run);
  };
}
