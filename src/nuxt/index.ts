import type { Server } from 'node:http';
import { posix } from 'node:path';
import { DevServerRelay } from '../relay/dev-server';
import type { ViteProject } from '../relay/editor';
import { RELAY_FOLDER, RELAY_PATHS } from '../transport/relay-messages';
import type { Nuxt, NuxtListener } from './nuxt';

/** After the charset and the base, and ahead of every script that Nuxt or a module adds. */
const SCRIPT_PRIORITY = -5;

/** Older releases of `nuxt dev` listen in one process, and pass requests on to the server in another. */
function isBehindProxy(server: Server, { url }: NuxtListener): boolean {
  const address = server.address();
  const { port, protocol } = new URL(url);
  return typeof address !== 'object' || address?.port !== Number(port || (protocol === 'https:' ? 443 : 80));
}

function serveRelay(nuxt: Nuxt, base: string): void {
  let vite: ViteProject | undefined;
  nuxt.hook('vite:serverCreated', ({ config }, { isClient }) => {
    if (isClient) vite = { root: config.root, base: config.base };
  });

  nuxt.hook('listen', async (server, listener) => {
    const listed = (await listener.getURLs?.())?.map(({ url }) => url) ?? [listener.url];
    const { allowedHosts = [] } = nuxt.options.vite?.server ?? {};
    const hidesSenders = isBehindProxy(server, listener);
    // The server's own port is of no use to anyone then.
    const urls = hidesSenders ? [listener.url] : listed;
    const relay = new DevServerRelay({
      root: nuxt.options.rootDir,
      base,
      allowedHosts:
        allowedHosts === true || listener.https ? true : [...allowedHosts, ...urls.map((url) => new URL(url).hostname)],
      hidesSenders,
      vite: () => vite,
      warn: (text) => console.warn(`[storescope] ${text}`),
    });
    relay.attachTo(server);
    nuxt.hook('close', () => relay.close());
    for (const address of relay.panelAddresses(urls)) console.log(`  ➜ Storescope: ${address}`);
  });
}

export default function storescope(_options: unknown, nuxt: Nuxt): void {
  if (!nuxt.options.dev || process.env.VITEST) return;
  const { app } = nuxt.options;
  const base = posix.join('/', app.baseURL, '/');
  const panel = base + RELAY_FOLDER;

  const script = { key: 'storescope', src: panel + RELAY_PATHS.script, 'data-hydrates': '' };
  app.head.script = [{ ...script, tagPriority: SCRIPT_PRIORITY }, ...(app.head.script ?? [])];
  serveRelay(nuxt, base);
  nuxt.hook('devtools:customTabs', (tabs) => {
    const view = { type: 'iframe', src: panel };
    tabs.push({ name: 'storescope', title: 'Storescope', icon: `${panel}icon.svg`, category: 'modules', view });
  });
}

/** Nuxt lists the module under this name. */
storescope.getMeta = async (): Promise<{ name: string }> => ({ name: 'storescope' });
