import { ref, shallowRef, type Ref } from 'vue';
import browser from 'webextension-polyfill';
import type { PageInfo, Request } from '../transport/ports';

export interface ActiveTab {
  page: Ref<PageInfo | undefined>;
  error: Ref<string>;
  /** The tab's own site was switched, which takes effect at its next load. */
  needsReload: Ref<boolean>;
  switchSite(host: string, on: boolean): Promise<void>;
  allowAccess(): Promise<void>;
  reload(): Promise<void>;
}

function ask<Answer>(request: Request): Promise<Answer> {
  return browser.runtime.sendMessage(request);
}

/** The tab under the popup. Nothing here puts code into it. */
export function useActiveTab(): ActiveTab {
  const page = shallowRef<PageInfo>();
  const error = ref('');
  const needsReload = ref(false);
  const tabId = browser.tabs.query({ active: true, currentWindow: true }).then(([tab]) => tab?.id ?? -1);

  async function act(action?: () => Promise<unknown>): Promise<void> {
    error.value = '';
    try {
      await action?.();
      const before = page.value;
      page.value = await ask<PageInfo>({ type: 'describe-page', tabId: await tabId });
      if (before && before.recordsFromLoad !== page.value.recordsFromLoad) needsReload.value = !needsReload.value;
    } catch (cause) {
      error.value = cause instanceof Error ? cause.message : String(cause);
    }
  }

  void act();
  return {
    page,
    error,
    needsReload,
    switchSite: (host, on) => act(() => ask({ type: 'switch-site', site: { host, on } })),
    allowAccess: () => act(() => browser.permissions.request({ origins: ['<all_urls>'] })),
    reload: () =>
      act(async () => {
        await browser.tabs.reload(await tabId);
        needsReload.value = false;
      }),
  };
}
