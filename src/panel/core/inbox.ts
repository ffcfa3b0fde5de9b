import type { Steps } from '../../formats/steps';
import { SlicedWork, slicing } from './slices';

/** Passes a frame's texts on in order, and keeps them back while long work needs its recordings to stand still. */
export class Inbox {
  private readonly waiting: string[] = [];
  private readonly works = new Set<SlicedWork<unknown>>();

  constructor(private readonly deliver: (text: string) => void) {}

  receive(text: string): void {
    if (this.works.size > 0 || this.waiting.length > 0) this.waiting.push(text);
    else this.deliver(text);
  }

  /** Does the work in slices, and delivers nothing until its last step is done. */
  async holdFor<Result>(steps: Steps<Result>): Promise<Result> {
    const work = new SlicedWork(steps);
    this.works.add(work);
    try {
      return await work.run();
    } finally {
      this.works.delete(work);
      void this.catchUp();
    }
  }

  /** Finishes the work and delivers all texts at once, for a frame that is closing. */
  drain(): void {
    for (const work of this.works) work.hurry();
    for (const text of this.waiting.splice(0)) this.deliver(text);
  }

  private async catchUp(): Promise<void> {
    const pause = slicing();
    while (this.works.size === 0 && this.waiting.length > 0) {
      this.deliver(this.waiting.shift()!);
      await pause();
    }
  }
}
