import * as v from 'valibot';
import { shallowRef, type Ref } from 'vue';
import type { ImportedStore } from '../../../formats/read-file';
import { DEFAULT_TEST_OPTIONS, type TestOptions } from '../../../formats/test-file/generate-test';
import type { Action } from '../../core/contribution';
import { perPanel } from '../../core/per-panel';
import type { EntryRange } from '../../core/selection';
import type { Source } from '../../core/source';
import { rememberSecretWords } from './stored-words';

/** The result of the last export, import or load. It is shown until the user dismisses it or starts another. */
export interface Report {
  text: string;
  /** What the user should know beyond that. */
  details?: string[];
  actions?: Action[];
}

export interface FilesState {
  readonly secretWords: Ref<string[]>;
  readonly testOptions: Ref<TestOptions>;
  readonly imports: WeakMap<Source, ImportedStore>;
  readonly report: Ref<Report | undefined>;
  /** Setting `loading` or `testing` opens the dialog for it. */
  readonly loading: Ref<{ from: Source; entry: number } | undefined>;
  readonly testing: Ref<{ source: Source; range: EntryRange } | undefined>;
  /** The alert of the last import, which the next one takes back. */
  refusal?: string;
}

const testOptions = v.object({
  framework: v.picklist(['vitest', 'jest']),
  run: v.picklist(['actions', 'mutations']),
  storeImport: v.string(),
  storesPath: v.string(),
});

export const filesOf = perPanel(({ memory }): FilesState => ({
  secretWords: rememberSecretWords(memory),
  testOptions: memory.site('test-options', testOptions, DEFAULT_TEST_OPTIONS),
  imports: new WeakMap(),
  report: shallowRef(),
  loading: shallowRef(),
  testing: shallowRef(),
}));
