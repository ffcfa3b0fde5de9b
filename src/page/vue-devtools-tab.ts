interface CustomTab {
  name: string;
  title: string;
  icon: string;
  category: string;
  view: { type: 'iframe'; src: string; persistent: boolean };
}

/**
 * Every copy of Vue DevTools' `addCustomTab` appends to this list. Calling that function would take a package which
 * the project need not have, and whose import changes how Vue and Pinia run.
 */
const TABS = '__VUE_DEVTOOLS_KIT_CUSTOM_TABS__';

/** Makes the panel a tab in Vue DevTools. `isExpected`: its Vite plugin is in use, and starts after this script. */
export function addVueDevtoolsTab(panel: URL, isExpected: boolean): void {
  const page = globalThis as { [TABS]?: CustomTab[] };
  if (isExpected) page[TABS] ??= [];
  page[TABS]?.push({
    name: 'storescope',
    title: 'Storescope',
    icon: new URL('icon.svg', panel).href,
    category: 'modules',
    view: { type: 'iframe', src: panel.href, persistent: true },
  });
}
