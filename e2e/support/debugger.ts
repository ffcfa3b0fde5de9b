import type { ChromiumTab } from './chromium-tab';

/** Notes the function names on the stack at each pause of the page, and resumes it. */
export async function notePauses({ page, devtools }: ChromiumTab) {
  const pauses: string[][] = [];
  const session = await page.context().newCDPSession(page);
  session.on('Debugger.paused', async ({ callFrames }) => {
    // DevTools turns to its debugger a moment later, and would cover a panel that was reopened before that.
    await devtools!.waitForSelector('.paused-status');
    await session.send('Debugger.resume');
    pauses.push(callFrames.map(({ functionName }) => functionName));
  });
  // The tab serves the next test too.
  page.once('framenavigated', () => void session.detach());
  await session.send('Debugger.enable');
  return pauses;
}

// These run in Chromium's DevTools window. They are text so that no compiler rewrites their imports.

/** The address and line that the Sources panel shows. */
export const SHOWN_SOURCE = `(async () => {
  const view = (await import('./panels/sources/sources.js')).SourcesPanel.SourcesPanel.instance().sourcesView();
  const state = view.currentSourceFrame()?.textEditor.state;
  return state && [view.currentUISourceCode().url(), state.doc.lineAt(state.selection.main.head).text.trim()].join(' ');
})()`;

/** The id of the element that is selected in the Elements panel. */
export const SELECTED_ELEMENT = `(async () => {
  const [UI, SDK] = await Promise.all([import('./ui/legacy/legacy.js'), import('./core/sdk/sdk.js')]);
  return UI.Context.Context.instance().flavor(SDK.DOMModel.DOMNode)?.getAttribute('id');
})()`;

/** Runs in Firefox's browser window. */
export const TOOLBOX = `ChromeUtils.importESModule('resource://devtools/shared/loader/Loader.sys.mjs')
  .require('devtools/client/framework/devtools').gDevTools.getToolboxForTab(window.gBrowser.selectedTab)`;
