import { accessSync, constants, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, delimiter, join } from 'node:path';

export type BrowserName = 'chrome' | 'firefox';

interface Whereabouts {
  /** The environment variable that overrides the search. */
  setting: string;
  commands: string[];
  linux: string[];
  /** Flatpak exports a command for each of these ids. */
  flatpaks: string[];
  /** Below an Applications folder. */
  mac: string[];
  /** Below Program Files or the user's local application data. */
  windows: string[];
  download: string;
}

const BROWSERS: Record<BrowserName, Whereabouts> = {
  chrome: {
    setting: 'STORESCOPE_CHROME',
    commands: [
      'chromium',
      'chromium-browser',
      'google-chrome',
      'google-chrome-stable',
      'chrome',
      'microsoft-edge',
      'microsoft-edge-stable',
      'msedge',
      'brave-browser',
      'brave-browser-stable',
      'brave',
    ],
    linux: [
      '/usr/bin/chromium',
      '/opt/google/chrome/chrome',
      '/snap/bin/chromium',
      '/opt/microsoft/msedge/msedge',
      '/opt/brave.com/brave/brave',
      '/snap/bin/brave',
    ],
    flatpaks: ['org.chromium.Chromium', 'com.google.Chrome', 'com.microsoft.Edge', 'com.brave.Browser'],
    mac: [
      'Google Chrome.app/Contents/MacOS/Google Chrome',
      'Chromium.app/Contents/MacOS/Chromium',
      'Microsoft Edge.app/Contents/MacOS/Microsoft Edge',
      'Brave Browser.app/Contents/MacOS/Brave Browser',
    ],
    windows: [
      'Google/Chrome/Application/chrome.exe',
      'Chromium/Application/chrome.exe',
      'Microsoft/Edge/Application/msedge.exe',
      'BraveSoftware/Brave-Browser/Application/brave.exe',
    ],
    download: 'Chrome (https://www.google.com/chrome/), Chromium, Edge or Brave',
  },
  firefox: {
    setting: 'STORESCOPE_FIREFOX',
    commands: ['firefox', 'firefox-esr', 'firefox-developer-edition'],
    linux: ['/usr/bin/firefox', '/usr/bin/firefox-esr', '/opt/firefox/firefox', '/snap/bin/firefox'],
    flatpaks: ['org.mozilla.firefox'],
    mac: ['Firefox.app/Contents/MacOS/firefox', 'Firefox Developer Edition.app/Contents/MacOS/firefox'],
    windows: ['Mozilla Firefox/firefox.exe', 'Firefox Developer Edition/firefox.exe'],
    download: 'Firefox (https://www.firefox.com/)',
  },
};

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function within(folders: (string | undefined)[], names: string[]): string[] {
  return names.flatMap((name) => folders.flatMap((folder) => (folder ? [join(folder, name)] : [])));
}

function onPath(commands: string[], env: NodeJS.ProcessEnv): string[] {
  const files = process.platform === 'win32' ? commands.map((command) => `${command}.exe`) : commands;
  return within((env.PATH ?? '').split(delimiter), files);
}

function usualPlaces({ linux, flatpaks, mac, windows }: Whereabouts, env: NodeJS.ProcessEnv): string[] {
  if (process.platform === 'darwin') return within(['/Applications', join(homedir(), 'Applications')], mac);
  if (process.platform === 'win32')
    return within([env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA], windows);
  const dataFolders = [env.XDG_DATA_HOME || join(homedir(), '.local/share'), '/var/lib'];
  return [...linux, ...within(within(dataFolders, ['flatpak/exports/bin']), flatpaks)];
}

/** The browser's program: from its setting, else the PATH, else its usual places. A wrong setting is an error. */
export function findBrowser(name: BrowserName, env: NodeJS.ProcessEnv = process.env): string | undefined {
  const browser = BROWSERS[name];
  const chosen = env[browser.setting];
  if (!chosen) return [...onPath(browser.commands, env), ...usualPlaces(browser, env)].find(isProgram);
  const program = [chosen, ...onPath([chosen], env)].find(isProgram);
  if (!program) throw new Error(`${browser.setting} is set to "${chosen}", which is not a program.`);
  return program;
}

/** Whether the program is Edge or Brave, which stand in for Chrome. */
export function isStandIn(program: string): boolean {
  return /edge|brave/i.test(basename(program));
}

/** Chrome, else Firefox, else a stand-in. Edge comes with Windows, so a Firefox there is what the user chose. */
export function defaultBrowser(env: NodeJS.ProcessEnv = process.env): BrowserName | undefined {
  const chrome = findBrowser('chrome', env);
  if (chrome && (env[BROWSERS.chrome.setting] || !isStandIn(chrome))) return 'chrome';
  if (findBrowser('firefox', env)) return 'firefox';
  return chrome ? 'chrome' : undefined;
}

export function howToInstall(name: BrowserName): string {
  const { download, setting } = BROWSERS[name];
  return `Install ${download}, or set ${setting} to the path of its program.`;
}

export function requireBrowser(name: BrowserName): string {
  const program = findBrowser(name);
  if (!program) throw new Error(`The browser was not found. ${howToInstall(name)}`);
  return program;
}

/** Chrome refuses to start as root with its sandbox on. Everyone else keeps that protection. */
export function isRoot(): boolean {
  return process.getuid?.() === 0;
}
