import type { Change } from '../../../model/graph/change';
import { ABSENT } from '../../../model/graph/graph';
import type { Entry } from '../../../model/history/entry';
import type { EntryStart, Explanation, OpenEntry } from '../../history/open-entry';
import { NativePromise, nativeThen } from '../../natives';
import type { ShadowNode } from '../../nodes/node';
import type { RecordedStore } from '../../recording/recorded-store';

export const CANCELLED = 'The request was cancelled.';

/** The refs to which a library writes a request's answer, outside any call that the hook can wrap. */
export interface AnswerRefs {
  /** A write to this ref is the answer. */
  answer: object;
  /** What the answer was, such as `result` or `error`. */
  describe(): string;
  /** The ref that says that the request runs. The library clears it a few microtasks after the answer. */
  isLoading?: object;
}

interface Request {
  call: OpenEntry;
  refs: AnswerRefs | undefined;
}

/** The running requests of a cache, by the name of their key. Each is an action that is pending until its answer. */
export class Requests {
  private readonly running = new Map<string, Request>();

  /** `listStalled` gives the keys that say they are loading, each with a way to send its request if none is running. */
  constructor(
    private readonly recorded: RecordedStore,
    private readonly listStalled: () => [name: string, restart: () => unknown][],
  ) {}

  entryOf(name: string): Entry | undefined {
    return this.running.get(name)?.call.entry;
  }

  isLatest(name: string, call: OpenEntry): boolean {
    return this.running.get(name)?.call === call;
  }

  /** Opens the entry of something that happens to a key. */
  open(name: string, event: string, start: Partial<EntryStart>): OpenEntry {
    const label = `${name}/${event}`;
    return this.recorded.recorder.open({
      kind: 'action',
      label,
      payload: ABSENT,
      owns: true,
      isCopied: true,
      ...start,
    });
  }

  /** The call, which is closed, has sent a request. That replaces any earlier one for the key. */
  began(name: string, call: OpenEntry, refs?: AnswerRefs): void {
    this.end(name, 'failed', CANCELLED);
    this.running.set(name, { call, refs });
    this.recorded.recorder.settle(call, 'pending', ABSENT);
  }

  end(name: string, status: 'done' | 'failed', error?: unknown): void {
    const request = this.running.get(name);
    // Settling records the last writes, which `explain` has to know the request for.
    if (request) this.recorded.recorder.settle(request.call, status, status === 'done' ? ABSENT : error);
    this.running.delete(name);
  }

  explain(changes: readonly Change[]): Explanation | undefined {
    if (this.running.size === 0) return undefined;
    const written = new Set(changes.map(({ node }) => (node as ShadowNode).raw));
    for (const [name, { call, refs }] of this.running) {
      if (refs && written.has(refs.answer)) return { label: `${name}/${refs.describe()}`, cause: call.entry };
      if (written.size === 1 && refs?.isLoading && written.has(refs.isLoading))
        return this.explainEnd(name, call, refs);
    }
    return undefined;
  }

  /** Call it when a visit or a lock is over. A key that would otherwise load for ever sends its request again. */
  restartStalled(): void {
    if (this.recorded.history.visit || this.recorded.isLocked) return;
    this.recorded.recorder.guard(() => {
      for (const [name, restart] of this.listStalled()) {
        // The entry shows a failure, and the app must not hear of an unhandled rejection.
        if (!this.running.has(name))
          nativeThen.call(new NativePromise((resolve) => resolve(restart())), null, () => {});
      }
    });
  }

  /** Adds the end of the loading to the answer's entry, so that a jump to the answer shows no page that is still loading. */
  private explainEnd(name: string, { entry: cause }: OpenEntry, { answer }: AnswerRefs): Explanation {
    const { history } = this.recorded;
    for (let number = history.log.last; cause && number > cause.number; number--) {
      const entry = history.get(number);
      if (!entry || !history.canAmend(entry)) break;
      const isAnswer =
        entry.cause === cause.number && entry.changes.some(({ node }) => (node as ShadowNode).raw === answer);
      if (isAnswer) return { completes: entry };
    }
    return { label: `${name}/cancel`, cause };
  }
}
