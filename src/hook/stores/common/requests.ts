import type { Change } from '../../../model/graph/change';
import { ABSENT } from '../../../model/graph/graph';
import type { Entry } from '../../../model/history/entry';
import type { EntryStart, Explanation, OpenEntry } from '../../history/open-entry';
import { afterMicrotasks, NativePromise, nativeThen } from '../../natives';
import type { ShadowNode } from '../../nodes/node';
import type { RecordedStore } from '../../recording/recorded-store';
import { quietly } from './trap';

/** Enough turns of the microtask queue for the components that a jump mounts to set up, also with `await`. */
const HOPS_AFTER_JUMP = 60;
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

/** What the server's answer has led to while the app was in the past. */
export interface LateWrite {
  event: string;
  /** Whether the key still lacks the write. */
  isMissing(): boolean;
  apply(): void;
}

interface Request {
  call: OpenEntry;
  refs: AnswerRefs | undefined;
}

/** The running requests of a cache, by the name of their key. Each is an action that is pending until its answer. */
export class Requests {
  private readonly running = new Map<string, Request>();
  private readonly lateWrites = new Map<string, LateWrite>();
  private recentJumps = 0;

  /** `listStalled` gives the keys that say they are loading, each with a way to send its request if none is running. */
  constructor(
    private readonly recorded: RecordedStore,
    private readonly listStalled: () => [name: string, restart: () => unknown][],
  ) {}

  /** The app is reacting to a jump, which is no reason for a request. */
  get areHeldBack(): boolean {
    return this.recentJumps > 0;
  }

  /** Call it at each jump, and again with the promise of a navigation that the jump has begun. */
  holdBack(navigation?: Promise<void>): void {
    this.recentJumps++;
    // So that the adapter hears of the visit's end.
    this.recorded.history.noteCommit();
    const release = (): void => afterMicrotasks(HOPS_AFTER_JUMP, () => this.recentJumps--);
    if (navigation) nativeThen.call(navigation, release);
    else release();
  }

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

  /** The return to the present leaves behind what is written in the past. But the server's answers hold in the present too. */
  keepForPresent(name: string, write: LateWrite): void {
    if (this.recorded.history.visit) this.lateWrites.set(name, write);
  }

  /**
   * Call it when a visit or a lock is over. Once the app has reacted to the last jump, the cache gets the answers that came
   * meanwhile. A key that would otherwise load for ever, as after "Continue from here", sends its request again.
   */
  resume(): void {
    const { history, recorder } = this.recorded;
    afterMicrotasks(HOPS_AFTER_JUMP + 1, () => {
      if (history.visit || this.recorded.isLocked) return;
      for (const [name, write] of this.lateWrites) quietly(() => write.isMissing() && this.applyLate(name, write));
      this.lateWrites.clear();
      recorder.guard(() => {
        for (const [name, restart] of this.listStalled()) {
          // The entry shows a failure, and the app must not hear of an unhandled rejection.
          if (!this.running.has(name))
            nativeThen.call(new NativePromise((resolve) => resolve(restart())), null, () => {});
        }
      });
    });
  }

  private applyLate(name: string, { event, apply }: LateWrite): void {
    const call = this.open(name, event, { kind: 'change', note: 'came during the visit' });
    try {
      apply();
    } finally {
      this.recorded.recorder.close(call);
    }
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
