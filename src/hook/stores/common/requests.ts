import type { Change } from '../../../model/graph/change';
import { ABSENT } from '../../../model/graph/graph';
import type { Entry } from '../../../model/history/entry';
import type { EntryStart, Explanation, OpenEntry } from '../../history/open-entry';
import { afterMicrotasks } from '../../natives';
import type { ShadowNode } from '../../nodes/node';
import type { RecordedStore } from '../../recording/recorded-store';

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

interface Request {
  call: OpenEntry;
  refs: AnswerRefs | undefined;
}

/** The running requests of a cache, by the name of their key. Each is an action that is pending until its answer. */
export class Requests {
  private readonly running = new Map<string, Request>();
  private readonly answeredInPast = new Map<string, { isAwaited(): boolean; apply(): void }>();
  private recentJumps = 0;

  constructor(private readonly recorded: RecordedStore) {}

  /** The app is reacting to a jump, which is no reason for a request. */
  get areHeldBack(): boolean {
    return this.recentJumps > 0;
  }

  /** Call it at each jump. */
  holdBack(): void {
    this.recentJumps++;
    afterMicrotasks(HOPS_AFTER_JUMP, () => this.recentJumps--);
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
    const written = new Set(changes.map(({ node }) => (node as ShadowNode).raw));
    for (const [name, { call, refs }] of this.running) {
      if (refs && written.has(refs.answer)) return { label: `${name}/${refs.describe()}`, cause: call.entry };
      if (written.size === 1 && refs?.isLoading && written.has(refs.isLoading))
        return this.explainEnd(name, call, refs);
    }
    return undefined;
  }

  /**
   * An answer that comes while the app is in the past is left behind there, and the present would wait for it for ever. So
   * `apply` runs after the visit, if the key `isAwaited` then.
   */
  noteAnswer(name: string, isAwaited: () => boolean, apply: () => void): void {
    const { history } = this.recorded;
    if (!history.visit) return;
    history.noteCommit();
    this.answeredInPast.set(name, { isAwaited, apply });
  }

  /** Call it when a visit is over. */
  applyAnswers(): void {
    const { recorder } = this.recorded;
    for (const [name, { isAwaited, apply }] of this.answeredInPast) {
      if (this.running.has(name) || !isAwaited()) continue;
      const call = this.open(name, 'result', { kind: 'change', note: 'came during the visit' });
      try {
        apply();
      } finally {
        recorder.close(call);
      }
    }
    this.answeredInPast.clear();
  }

  /** Without this, a jump to the answer would show a page that is still loading. */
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
