// The package publishes this file as the types of `storescope/playwright`.
import type {
  BrowserContext,
  PlaywrightTestArgs,
  PlaywrightTestOptions,
  PlaywrightWorkerArgs,
  PlaywrightWorkerOptions,
  TestType,
} from '@playwright/test';
import type { ChangeReport, EffectReport, EntryReport } from '../formats/report-types.js';

export type { ChangeReport, EffectReport, EntryReport };

/** What the test's pages have recorded. Each method first waits for all that has happened so far. */
export interface Storescope {
  /** The entries of every store and tracked state, across navigations. `filter` has the syntax of the panel's filter. */
  entries(filter?: string): Promise<EntryReport[]>;
  /**
   * The latest state of the Vuex or Pinia store that was found last, or of the recording with this name. A name without
   * its page, such as `cart` or `Nuxt`, means the last recording of that name, whatever `storescopeSources` says.
   */
  state<State = unknown>(store?: string): Promise<State>;
  /** The names of the recordings, one for each store in each page load. */
  stores(): Promise<string[]>;
  /** Writes the recordings to a `.storescope.json` file. */
  save(path: string): Promise<void>;
  /** Also records a context that the test made itself. Call it before that context opens a page. */
  record(context: BrowserContext): Promise<void>;
}

export interface StorescopeOptions {
  /** When the recording is attached to the test. By default, `on-failure`. */
  storescopeAttach: 'on-failure' | 'always' | 'never';
  /** With `all`, Nuxt's state and query caches are listed too. By default, `stores`: Vuex, Pinia and tracked state. */
  storescopeSources: 'stores' | 'all';
  /** The words that make a key secret in a file. An empty list turns masking off. */
  storescopeSecrets: readonly string[];
}

export declare const DEFAULT_SECRET_WORDS: readonly string[];

export declare const test: TestType<
  PlaywrightTestArgs & PlaywrightTestOptions & StorescopeOptions & { storescope: Storescope },
  PlaywrightWorkerArgs & PlaywrightWorkerOptions
>;

export { expect } from '@playwright/test';
