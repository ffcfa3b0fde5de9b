import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { startBrowser, temporaryProfile, type BrowserProcess } from './browser-process';
import { connectMarionette, type Marionette } from './marionette';
import { until } from './until';

export interface FirefoxOptions {
  args?: string[];
  preferences?: Record<string, string | number | boolean>;
  capabilities?: object;
  env?: NodeJS.ProcessEnv;
}

export interface Firefox extends BrowserProcess {
  send: Marionette;
  profile: string;
  capabilities: Record<string, unknown>;
}

/** Starts Firefox on a new profile, with a Marionette session: the way to install an unsigned extension. */
export async function startFirefox(program: string, options: FirefoxOptions = {}): Promise<Firefox> {
  const profile = await temporaryProfile(program);
  // Given port 0, Firefox takes a free port and writes the number to the profile.
  const preferences = Object.entries({ 'marionette.port': 0, ...options.preferences });
  const lines = preferences.map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`);
  await writeFile(join(profile, 'user.js'), lines.join(''));

  const args = ['-marionette', '-no-remote', '-profile', profile, ...(options.args ?? [])];
  const env = { ...process.env, ...options.env };
  const browser = startBrowser(program, args, profile, { env, stdio: ['ignore', 'ignore', 'pipe'] });
  const connect = async (): Promise<Marionette> =>
    connectMarionette(Number(await readFile(join(profile, 'MarionetteActivePort'), 'utf8')));

  return browser.setUp(async () => {
    const send = await until('Firefox to start', connect, 60_000);
    const session = await send<Pick<Firefox, 'capabilities'>>('WebDriver:NewSession', options.capabilities);
    return { ...browser, send, profile, capabilities: session.capabilities };
  });
}
