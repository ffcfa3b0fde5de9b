import type { Frame } from '@playwright/test';
import { Mirror } from '../client/mirror';
import { SENDER, type Sender } from './bridge-names';

/** A page that hangs has often failed the test, and what came before is still worth having. */
const FLUSH_TIMEOUT_MS = 5000;

/** The stores of one document in one frame. */
export class PageLoad {
  readonly mirror = new Mirror((text) => void this.send(text));
  /** Why the page is no longer listened to. */
  fault: Error | undefined;

  constructor(
    readonly frame: Frame,
    readonly url: string,
    private readonly session: string,
  ) {}

  receive(text: string): void {
    try {
      if (!this.fault) this.mirror.receive(text);
    } catch (error) {
      this.fault = error as Error;
      this.mirror.close();
    }
  }

  /** Waits until the page has sent all that it has, or is gone. */
  async flush(): Promise<void> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const timeout = new Promise((resolve) => (timer = setTimeout(resolve, FLUSH_TIMEOUT_MS)));
    if (!this.fault) await Promise.race([this.flushStores(), timeout]);
    clearTimeout(timer);
  }

  private async flushStores(): Promise<void> {
    // The first store is 0, even if it has not been heard of yet. Its reply follows the news of any others.
    await this.mirror.command(0, 'flush', {}).catch(() => {});
    await Promise.allSettled([...this.mirror.stores.values()].slice(1).map((store) => store.command('flush', {})));
  }

  private async send(text: string): Promise<void> {
    const isTaken = await this.frame
      .evaluate(
        ([name, session, command]) =>
          (globalThis as unknown as Record<symbol, Sender>)[Symbol.for(name)](session, command),
        [SENDER, this.session, text],
      )
      .catch(() => false);
    if (!isTaken) this.mirror.close();
  }
}
