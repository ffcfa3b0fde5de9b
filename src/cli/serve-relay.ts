import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { isIPv6, type AddressInfo } from 'node:net';
import { networkInterfaces } from 'node:os';
import { attachRelay } from '../relay/attach';
import { Relay } from '../relay/relay';
import { loadSecrets } from '../relay/secrets';
import { RELAY_PATHS } from '../transport/relay-messages';

const LAST_PORT = 65_535;

export interface ServeOptions {
  /** Without one, the relay listens on all addresses. */
  host: string | undefined;
  port: number;
  isPortStrict: boolean;
  warn(text: string): void;
}

/** How the relay is reached at one of its addresses. */
export interface WayIn {
  tag: string;
  panel: string;
}

async function listen(server: Server, { host, port, isPortStrict, warn }: ServeOptions): Promise<number> {
  for (let tried = port; ; tried++) {
    try {
      await once(server.listen(tried, host), 'listening');
      const { port: taken } = server.address() as AddressInfo;
      if (tried !== port)
        warn(`Port ${port} is in use, so the relay is on ${taken}. A tag for ${port} will not reach it.`);
      return taken;
    } catch (cause) {
      const { code } = cause as NodeJS.ErrnoException;
      if (code !== 'EADDRINUSE')
        throw new Error(`Cannot listen on ${host ?? 'all addresses'}, port ${tried} (${code}).`, { cause });
      if (isPortStrict || tried === LAST_PORT)
        throw new Error(`Port ${tried} is in use. Choose another with --port.`, { cause });
    }
  }
}

/** The names by which a browser reaches a server that listens on `host`. This machine's comes first. */
function namesOf(host: string | undefined): string[] {
  if (host !== undefined && host !== '0.0.0.0' && host !== '::') return [isIPv6(host) ? `[${host}]` : host];
  const outward = Object.values(networkInterfaces()).flatMap((addresses = []) =>
    addresses.filter(({ family, internal }) => family === 'IPv4' && !internal),
  );
  return ['localhost', ...outward.map(({ address }) => address)];
}

/** Runs a relay on a server of its own, until the process ends. */
export async function serveRelay(options: ServeOptions): Promise<WayIn[]> {
  const { host, warn } = options;
  const { key, token } = loadSecrets('serve', warn);
  let ways: WayIn[] = [];
  const allowedHosts = host === undefined ? [] : [host];
  const relay = new Relay({ base: '/', key, token, allowedHosts, warn, howToConnect: () => ({ tag: ways[0].tag }) });
  const server = createServer((_request, response) => response.writeHead(302, { location: relay.path }).end());
  attachRelay(server, relay);

  const port = await listen(server, options);
  ways = namesOf(host).map((name) => {
    const origin = `http://${name}:${port}`;
    const tag = `<script src="${origin}${relay.path}${RELAY_PATHS.script}?key=${key}"></script>`;
    return { tag, panel: relay.panelAddresses([origin])[0] };
  });
  return ways;
}
