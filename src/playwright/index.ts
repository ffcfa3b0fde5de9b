import { test as base, type TestInfo } from '@playwright/test';
import { DEFAULT_SECRET_WORDS } from '../formats/mask/secret-words';
import { FILE_SUFFIX } from '../formats/recording-file';
import type * as Api from './api';
import { ContextRecorder } from './recorder';

export { expect } from '@playwright/test';
export { DEFAULT_SECRET_WORDS };

export const test: typeof Api.test = base.extend<Api.StorescopeOptions & { storescope: ContextRecorder }>({
  storescopeAttach: ['on-failure', { option: true }],
  storescopeSources: ['stores', { option: true }],
  storescopeSecrets: [DEFAULT_SECRET_WORDS, { option: true }],

  async storescope({ storescopeAttach, storescopeSources, storescopeSecrets }, use, testInfo) {
    const recorder = new ContextRecorder(storescopeSecrets, storescopeSources);
    await use(recorder);
    const hasFailed = testInfo.status !== testInfo.expectedStatus;
    if (storescopeAttach === 'always' || (storescopeAttach === 'on-failure' && hasFailed))
      await attach(recorder, testInfo);
  },

  // Through the context, so that a test without a page starts no browser.
  async context({ context, storescope }, use) {
    await storescope.record(context);
    await use(context);
    await storescope.flush();
  },
});

async function attach(recorder: ContextRecorder, testInfo: TestInfo): Promise<void> {
  if (recorder.recordings().length === 0) return;
  const path = testInfo.outputPath(`recording${FILE_SUFFIX}`);
  try {
    await recorder.saveAll(path);
    testInfo.attachments.push({ name: 'storescope', path, contentType: 'application/json' });
  } catch (error) {
    // The test's own result stands.
    testInfo.annotations.push({ type: 'storescope', description: `No recording was attached. ${String(error)}` });
  }
}
