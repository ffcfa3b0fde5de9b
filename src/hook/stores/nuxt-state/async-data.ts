import { ABSENT } from '../../../model/graph/graph';
import { isObject, NativePromise, nativeThen, ownValue, wrapMethod } from '../../natives';
import { contentOfRef, isShallowRef } from '../../reactivity/ref-fields';
import { toRaw } from '../../reactivity/vue3';
import type { RecordedStore } from '../../recording/recorded-store';
import { copyValues, type RefView } from '../common/ref-view';
import { CANCELLED, type Requests } from '../common/requests';
import type { AsyncData, NuxtApp } from './internals';

interface Recording {
  recorded: RecordedStore;
  requests: Requests;
  view: RefView;
}

/** The refs of a key that are state. */
export function refsOf({ data, status, error, pending }: AsyncData): object {
  return isShallowRef(pending) ? { data, status, error, pending } : { data, status, error };
}

const statusOf = ({ status }: AsyncData): unknown => contentOfRef(status);
const describe = (data: AsyncData): string =>
  statusOf(data) === 'success' ? 'result' : statusOf(data) === 'error' ? 'error' : 'cancel';

/** Records each request for a key as an action, and sends none that a jump has set off. */
export function recordFetches(nuxt: NuxtApp, key: string, data: AsyncData, recording: Recording): void {
  const { recorded, requests, view } = recording;
  const { recorder } = recorded;
  if (!data.execute) return;
  wrapMethod(data as Required<AsyncData>, 'execute', (execute) => (...args) => {
    if (requests.areHeldBack) return NativePromise.resolve();
    view.addWaiting();
    const reason = isObject(args[0]) ? ownValue(args[0], 'cause') : undefined;
    const earlier = nuxt._asyncDataPromises[key];
    const call = requests.open(key, 'fetch', { note: reason === 'watch' ? 'a watched value changed' : undefined });
    let promise: unknown;
    try {
      promise = execute.apply(data, args);
    } catch (error) {
      recorder.finish(call, 'failed', error);
      throw error;
    }
    recorder.close(call);
    // Nuxt has found the data in its cache, or has joined a request that is running.
    if (promise === earlier || promise !== nuxt._asyncDataPromises[key]) recorder.settle(call, 'done', ABSENT);
    else {
      requests.began(key, call, { answer: data.status, isLoading: data.pending, describe: () => describe(data) });
      const end = (): void =>
        recorder.guard(() => requests.isLatest(key, call) && endRequest(nuxt, key, data, requests));
      // Nuxt catches the handler's errors itself, so this listener hides no unhandled rejection.
      nativeThen.call(promise, end, end);
    }
    return promise;
  });
}

function endRequest(nuxt: NuxtApp, key: string, data: AsyncData, requests: Requests): void {
  const answer = describe(data);
  if (answer === 'result') requests.end(key, 'done');
  else requests.end(key, 'failed', answer === 'error' ? ownValue(toRaw(nuxt.payload._errors), key) : CANCELLED);
  const giveTo = copyValues(refsOf(data));
  const current = (): AsyncData => toRaw(nuxt._asyncData)[key] ?? data;
  requests.noteAnswer(
    key,
    () => statusOf(current()) === 'pending',
    () => giveTo(refsOf(current())),
  );
}
