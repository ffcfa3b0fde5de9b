import type { Frame } from '@playwright/test';
import { Client } from '../client/client';
import { within } from '../client/deadline';
import { SENDER, type CommandSender } from './bridge-names';

/** A page that hangs has often failed the test, and what came before is still worth having. */
const FLUSH_TIMEOUT_MS = 5000;

/** The stores of one document in one frame. */
export class PageLoad {
  readonly client = new Client((text) => void this.send(text));

  constructor(
    readonly frame: Frame,
    readonly url: string,
    private readonly session: string,
  ) {}

  /** Waits until the page has sent all that it has, or is gone. */
  async flush(): Promise<void> {
    await within(FLUSH_TIMEOUT_MS, this.flushStores());
  }

  private async flushStores(): Promise<void> {
    // The first store is 0, even if it has not been heard of yet. Its reply follows the news of any others.
    await this.client.command(0, 'flush', {}).catch(() => {});
    await Promise.allSettled([...this.client.stores.keys()].slice(1).map((id) => this.client.command(id, 'flush', {})));
  }

  private async send(text: string): Promise<void> {
    const isTaken = await this.frame
      .evaluate(
        ([name, session, command]) =>
          (globalThis as unknown as Record<symbol, CommandSender>)[Symbol.for(name)](session, command),
        [SENDER, this.session, text],
      )
      .catch(() => false);
    if (!isTaken) this.client.abandonCommands();
  }
}
