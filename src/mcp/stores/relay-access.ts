import * as v from 'valibot';
import { request } from '../../node/request';
import type { Announcement } from '../../relay/announcement';
import { loadSecrets } from '../../relay/secrets';
import { RELAY_FOLDER, RELAY_PATHS } from '../../transport/relay-messages';

const TIMEOUT_MS = 5000;

const info = v.object({ canOpenEditor: v.boolean(), appPath: v.optional(v.string()), pid: v.optional(v.number()) });

/** Finds the relay at an address, and asks it to let this client in. */
export class RelayAccess {
  /** Why the last attempt failed. */
  problem: string | undefined;
  /** Only for a relay inside the app's own server. */
  appPath: string | undefined;
  private path = '';
  private token: string | null;

  /** `given` is any address of the app, or the panel's. */
  constructor(
    readonly given: URL,
    readonly announcement?: Announcement,
  ) {
    this.token = new URLSearchParams(given.hash.slice(1)).get('token');
  }

  /** On loopback, the relay's own origin stands in for the token. */
  get headers(): Record<string, string> {
    return { origin: this.given.origin };
  }

  addressOf(name: string): URL {
    const query = this.token ? `?${new URLSearchParams({ token: this.token })}` : '';
    return new URL(this.given.origin + this.path + name + query);
  }

  async ask(): Promise<boolean> {
    const { origin, pathname } = this.given;
    try {
      if ((await this.askAlong(pathname)) || (await this.askAlong(await this.redirectedPath()))) return !this.problem;
      this.problem =
        `The server at ${origin} has no Storescope. Add storescope/vite or storescope/nuxt to its configuration, ` +
        'or give the address that "storescope serve" prints.';
    } catch (error) {
      const { code = 'no answer' } = error as NodeJS.ErrnoException;
      this.problem = `Nothing can be reached at ${origin} (${code}). Start the dev server, and ask again.`;
    }
    return false;
  }

  /** The app's base is some start of a page's path. Gives whether a relay has answered. */
  private async askAlong(pathname: string | undefined): Promise<boolean> {
    if (pathname === undefined) return false;
    const parts = `${pathname}/`.split(RELAY_FOLDER)[0].split('/').filter(Boolean);
    const bases = ['/', ...parts.map((_, index) => `/${parts.slice(0, index + 1).join('/')}/`)];
    for (const base of pathname.includes(RELAY_FOLDER) ? bases.slice(-1) : bases) {
      this.path = base + RELAY_FOLDER;
      if (await this.askHere()) return true;
    }
    return false;
  }

  private async askHere(): Promise<boolean> {
    const { headers, announcement, given } = this;
    const signal = AbortSignal.timeout(TIMEOUT_MS);
    const response = await request(this.addressOf(RELAY_PATHS.access), { method: 'POST', headers, signal });
    if (response.status === 401 && announcement && !this.token) {
      await response.body?.cancel();
      this.token = loadSecrets(announcement.root, console.warn).token;
      return this.askHere();
    }
    if (response.status === 401 || response.status === 403) {
      const remedy =
        response.status === 401 ? ' Give "storescope mcp" the address with #token=, as the terminal shows it.' : '';
      this.problem = `${given.origin} has refused: ${JSON.stringify((await response.text()).slice(0, 200))}${remedy}`;
      return true;
    }
    const parsed = v.safeParse(info, await response.json().catch(() => undefined));
    if (!parsed.success) return false;
    const isAnother = announcement && announcement.pid !== parsed.output.pid;
    this.problem = isAnother ? `The project's dev server has ended, and another has ${given.origin} now.` : undefined;
    this.appPath = parsed.output.appPath;
    return true;
  }

  /** Vite and Nuxt send a visitor of `/` on to their base. */
  private async redirectedPath(): Promise<string | undefined> {
    if (this.given.pathname !== '/') return undefined;
    const { headers } = await request(this.given, { method: 'HEAD', signal: AbortSignal.timeout(TIMEOUT_MS) });
    const location = headers.get('location');
    return location && URL.canParse(location, this.given) ? new URL(location, this.given).pathname : undefined;
  }
}
