import type { HookMessage } from '../../protocol/messages';
import { clearTimer, setTimer } from '../natives';
import type { PageLink } from '../page-link';
import type { WatchedStore } from '../watched-store';
import { Feed } from './feed';

/** Entries gather for this long, since a message costs the page more than an entry does. */
const BATCH_MS = 100;
/** About 5 ms of the page's time. */
const SLICE_CHARACTERS = 300_000;

/** Keeps one panel up to date, in slices that leave the page responsive. */
export class Sender {
  batchMs = BATCH_MS;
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

  schedule(delay = this.batchMs): void {
    if (this.timer !== undefined || !this.isOpen) return;
    this.timer = setTimer(() => {
      this.timer = undefined;
      // `drained` takes it up again.
      if (!this.link.congested) this.send();
    }, delay);
  }

  /** Sends a slice of each store's news at once, and `reply` after it. */
  send(reply?: HookMessage, budget = SLICE_CHARACTERS): void {
    if (!this.isOpen) return;
    const messages: HookMessage[] = [];
    let isBehind = false;
    for (const [store, feed] of this.feeds) {
      store.recorder.guard(() => {
        messages.push(...feed.take(budget));
        isBehind ||= feed.isBehind;
      });
    }
    if (reply) messages.push(reply);
    clearTimer(this.timer);
    this.timer = undefined;
    if (isBehind) this.schedule(0);
    if (messages.length > 0) this.link.send(JSON.stringify(messages));
    if (!isBehind) for (const resolve of this.waiting.splice(0)) resolve();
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
