// These functions are sent as text to Firefox's browser window, where they use its internals.
/* global BrowsingContext, ChromeUtils, Ci, Services, WebExtensionPolicy */

export function extensionOrigin(addonId) {
  const policy = WebExtensionPolicy.getByID(addonId);
  // A new page process learns of content scripts from this map, which Firefox otherwise sends only when idle.
  Services.ppmm.sharedData.flush();
  return policy.contentScripts.length >= 2 && policy.getURL('');
}

/** A page attaches late if its process lacks the scripts. Each process answers this empty list after the real one. */
export function untilProcessesHaveScripts(addonId) {
  const { extension } = WebExtensionPolicy.getByID(addonId);
  return extension.broadcast('Extension:RegisterContentScripts', { id: addonId, scripts: [] });
}

export function extensionErrors() {
  return Services.console
    .getMessageArray()
    .filter((message) => message instanceof Ci.nsIScriptError && message.flags === 0)
    .filter((error) => error.sourceName.startsWith('moz-extension:'))
    .map((error) => `${error.errorMessage} at ${error.sourceName}:${error.lineNumber}`);
}

export function clearConsole() {
  Services.console.reset();
}

export function applyTheme(theme) {
  Services.prefs.setStringPref('devtools.theme', theme);
}

export async function closeToolbox() {
  const { require } = ChromeUtils.importESModule('resource://devtools/shared/loader/Loader.sys.mjs');
  await require('devtools/client/framework/devtools')
    .gDevTools.getToolboxForTab(window.gBrowser.selectedTab)
    ?.destroy();
}

export function evaluateIn({ contextId, source }) {
  const actor = BrowsingContext.get(contextId).currentWindowGlobal.getActor('MarionetteCommands');
  return actor.executeScript(`return ${source}`, [], { timeout: 30_000 });
}

/** Calls one of Marionette's element commands on the element that `source` evaluates to. */
export async function actOn({ contextId, source, command, args }) {
  const actor = BrowsingContext.get(contextId).currentWindowGlobal.getActor('MarionetteCommands');
  const element = await actor.executeScript(`return ${source}`, [], { timeout: 30_000 });
  if (!element) return false;
  await actor[command](element, ...args, { toJSON: () => ({}) });
  return true;
}

export function resize({ contextId, width, height }) {
  const sides = `min-width: ${width}px; max-width: ${width}px; min-height: ${height}px; max-height: ${height}px`;
  BrowsingContext.get(contextId).embedderElement.style.cssText = sides;
}

export async function capture(contextId) {
  const bitmap = await BrowsingContext.get(contextId).currentWindowGlobal.drawSnapshot(null, 1, 'white');
  const canvas = document.createElementNS('http://www.w3.org/1999/xhtml', 'canvas');
  Object.assign(canvas, { width: bitmap.width, height: bitmap.height }).getContext('2d').drawImage(bitmap, 0, 0);
  return canvas.toDataURL().split(',')[1];
}
