import browser from 'webextension-polyfill';
import type { Theme } from './core/host';
import { connectToTab } from './extension/connect';
import { mountPanel } from './mount';

/** Each browser has its own way to announce a new theme. */
interface ThemedPanels {
  themeName: string;
  onThemeChanged?: { addListener(listener: (name: string) => void): void };
  setThemeChangeHandler?(listener: (name: string) => void): void;
}

function watchTheme(report: (theme: Theme) => void): void {
  const panels: ThemedPanels = browser.devtools.panels;
  const update = (name: string): void => report(name === 'dark' ? 'dark' : 'light');
  update(panels.themeName);
  panels.onThemeChanged?.addListener(update);
  panels.setThemeChangeHandler?.(update);
}

const { local } = browser.storage;

mountPanel({
  connect: connectToTab,
  watchTheme,
  storage: {
    get: async (key) => (await local.get(key))[key],
    set: (key, value) => (value === undefined ? local.remove(key) : local.set({ [key]: value })),
  },
});
