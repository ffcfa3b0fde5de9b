// Neither browser has an API that selects an extension's DevTools tab, so these scripts use their internals.
// They are text so that no compiler rewrites them. Each gives nothing until the tab exists.

/** For Chrome's DevTools window. */
export function showChromePanel(extensionId: string): string {
  return `(async () => {
    if (!document.querySelector('.main-tabbed-pane')) return false; // its modules throw until it has started
    const UI = await import('./ui/legacy/legacy.js');
    const view = UI.InspectorView.InspectorView.instance();
    const id = view.tabbedPane.tabIds().find((tab) => tab.includes(${JSON.stringify(extensionId)}));
    if (id) await view.showPanel(id);
    return Boolean(id);
  })()`;
}

/** For Firefox's browser window. It opens the toolbox too, and gives the id of the panel's browsing context. */
export function showFirefoxPanel(addonId: string): string {
  return `(async () => {
    const { require } = ChromeUtils.importESModule('resource://devtools/shared/loader/Loader.sys.mjs');
    const { gDevTools } = require('devtools/client/framework/devtools');
    const tab = window.gBrowser.selectedTab;
    // The toolbox has to start on one of its own tools, and Memory is the quickest.
    const toolbox = gDevTools.getToolboxForTab(tab) ?? (await gDevTools.showToolboxForTab(tab, { toolId: 'memory' }));
    const tool = toolbox.getAdditionalTools().find((each) => each.extensionId === ${JSON.stringify(addonId)});
    if (!tool) return null;
    await toolbox.selectTool(tool.id);
    const frame = toolbox.doc.getElementById('toolbox-panel-iframe-' + tool.id);
    return frame.contentDocument.querySelector('browser')?.browsingContext.id;
  })()`;
}

/** Selecting the tab is a courtesy: where the internals differ, the user clicks it. */
export function askToSelectPanel(): void {
  console.warn('Storescope\'s tab could not be selected. Open DevTools (F12) and pick "Storescope".');
}
