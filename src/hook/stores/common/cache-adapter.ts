import type { Change } from '../../../model/graph/change';
import type { Explanation } from '../../history/open-entry';
import type { Requests } from './requests';

/** The part of an `Adapter` that is the same for each library that fetches data and keeps it by key. */
export abstract class CacheAdapter {
  readonly strict = false;

  /** `undefined` until the recording has begun. */
  protected abstract get requests(): Requests | undefined;

  explain(changes: readonly Change[]): Explanation | undefined {
    return this.requests?.explain(changes);
  }

  transact(run: () => void): void {
    run();
  }

  released(): void {
    this.requests?.restartStalled();
  }
}
