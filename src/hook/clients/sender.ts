import type { HookMessage } from '../../protocol/messages';
import { clearTimer, now, setTimer } from '../natives';
import type { PageLink } from '../page-link';
import type { WatchedStore } from '../travel/watched-store';
import { Feed } from './feed';

/** A message costs the page more than an entry does, so entries gather: briefly, and for longer in a steady stream. */
const MIN_BATCH_MS = 50;
const MAX_BATCH_MS = 400;
/** An entry that comes this soon after a message belongs to a stream. */
const STREAM_GAP_MS = 150;
/** Every hop copies a message, and a short one is copied within the young heap, at half the cost for each character. */
const SLICE_CHARACTERS = 80_000;
/** About 5 ms of the page's time. */
const SLICES_PER_TASK = 4;

/** Keeps one panel up to date, in slices that leave the page responsive. */
export class Sender {
  /** Without it, each entry is sent in the next task. */
  batches = true;
  private batchMs = MIN_BATCH_MS;
  private sentAt = -Infinity;
  private readonly feeds = new Map<WatchedStore, Feed>();
  private timer: unknown;
  private isOpen = true;
  private readonly waiting: (() => void)[] = [];

  constructor(private readonly link: PageLink) {}

  feedOf(store: WatchedStore): Feed {
    let feed = this.feeds.get(store);
    if (!feed) this.feeds.set(store, (feed = new Feed(store)));
    return feed;
  }

  /** Sends a store's history from its start, unless the panel has it still. */
  follow(store: WatchedStore): void {
    this.feedOf(store).keep();
  }

  schedule(delay?: number): void {
    if (this.timer !== undefined || !this.isOpen) return;
    if (delay === undefined) {
      const isStream = now() - this.sentAt < STREAM_GAP_MS;
      this.batchMs = isStream ? Math.min(2 * this.batchMs, MAX_BATCH_MS) : MIN_BATCH_MS;
    }
    this.timer = setTimer(
      () => {
        this.timer = undefined;
        // When the link is congested, `drained` takes it up again.
        for (let left = SLICES_PER_TASK; left > 0 && !this.link.congested && this.send(); left--);
      },
      delay ?? (this.batches ? this.batchMs : 0),
    );
  }

  /** Sends a slice of each store's news at once, and `reply` after it. It tells whether more is waiting. */
  send(reply?: HookMessage, budget = SLICE_CHARACTERS): boolean {
    if (!this.isOpen) return false;
    const messages: HookMessage[] = [];
    let isBehind = false;
    for (const [store, feed] of this.feeds) {
      store.recorder.guard(() => {
        messages.push(...feed.take(budget));
        isBehind ||= feed.isBehind;
      });
      if (!feed.isDropped || feed.isBehind) continue;
      messages.push({ type: 'dropped', store: store.id });
      this.feeds.delete(store);
    }
    if (reply) messages.push(reply);
    clearTimer(this.timer);
    this.timer = undefined;
    if (isBehind) this.schedule(0);
    if (messages.length > 0) this.link.send(JSON.stringify(messages));
    this.sentAt = now();
    if (!isBehind) for (const resolve of this.waiting.splice(0)) resolve();
    return isBehind;
  }

  /** Calls back once the panel has been sent everything. */
  whenSent(callback: () => void): void {
    this.waiting.push(callback);
    this.send();
  }

  close(): void {
    this.isOpen = false;
    clearTimer(this.timer);
  }
}
