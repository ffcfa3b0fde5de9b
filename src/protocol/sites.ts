/** The extension-storage key of the site settings. */
export const SITES_KEY = 'sites';
const SITES_VERSION = 1;

/** A site is a host name: every port and both schemes, since Firefox's match patterns cannot name a port. */
export interface SiteSettings {
  version: typeof SITES_VERSION;
  /** Sites that are not local, and record from page load. */
  on: string[];
  /** Local addresses that do not. */
  off: string[];
}

/** A site that the user has switched away from its default. */
export interface Site {
  host: string;
  on: boolean;
}

export const LOCAL_HOSTS = ['localhost', '*.localhost', '127.0.0.1', '[::1]', '*.test'];

export function isLocal(host: string): boolean {
  return LOCAL_HOSTS.some((rule) => (rule.startsWith('*.') ? `.${host}`.endsWith(rule.slice(1)) : host === rule));
}

/** The site of an address, or nothing where there is none to switch, as for a file or a browser's own page. */
export function siteOf(address: string): string | undefined {
  if (!URL.canParse(address)) return undefined;
  const { protocol, hostname } = new URL(address);
  // A URL's host may hold `*`, which a match pattern would take for many sites.
  return /^https?:$/.test(protocol) && /^([\w.-]+|\[[\da-f:]+\])$/.test(hostname) ? hostname : undefined;
}

/** The site that a user means by a host name or a whole address. */
export function parseSite(typed: string): string {
  const text = typed.trim();
  const site = siteOf(text.includes('://') ? text : `http://${text}`);
  if (!site) throw new Error(`"${text}" is not a host name, such as example.com.`);
  return site;
}

function isHost(value: unknown): value is string {
  return typeof value === 'string' && siteOf(`http://${value}/`) === value;
}

function fieldsOf(stored: unknown): Partial<Record<keyof SiteSettings, unknown>> {
  return typeof stored === 'object' && stored !== null ? stored : {};
}

/** Keeps what is valid in the stored value. The settings of another version count as the defaults. */
export function readSiteSettings(stored: unknown): SiteSettings {
  const { version, on, off } = fieldsOf(stored);
  const hosts = (list: unknown): string[] =>
    version === SITES_VERSION && Array.isArray(list) ? [...new Set(list.filter(isHost))].sort() : [];
  return { version: SITES_VERSION, on: hosts(on).filter((host) => !isLocal(host)), off: hosts(off).filter(isLocal) };
}

/** The value to store once a site is switched. */
export function switchSite(stored: unknown, { host, on }: Site): SiteSettings {
  if (!isHost(host)) throw new Error(`"${host}" is not a host name, such as example.com.`);
  if (Number(fieldsOf(stored).version) > SITES_VERSION) {
    throw new Error('A newer Storescope saved the list of sites. Update Storescope to change it.');
  }
  const settings = readSiteSettings(stored);
  const list = isLocal(host) ? 'off' : 'on';
  const others = settings[list].filter((other) => other !== host);
  return { ...settings, [list]: on === isLocal(host) ? others : [...others, host].sort() };
}

export function isSiteOn(switched: Site[], host: string): boolean {
  return switched.find((site) => site.host === host)?.on ?? isLocal(host);
}

export function recordsFromLoad(settings: SiteSettings, host: string): boolean {
  return isSiteOn(listSites(settings), host);
}

export function listSites({ on, off }: SiteSettings): Site[] {
  return [...on.map((host) => ({ host, on: true })), ...off.map((host) => ({ host, on: false }))];
}

export function matchPattern(host: string): string {
  return `*://${host}/*`;
}
