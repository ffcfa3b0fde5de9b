import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';

export interface Demo {
  vuex: string;
  pinia: string;
  close(): Promise<void>;
}

/** Serves the demo with Vite's development server, on a free loopback port. */
export async function serveDemo(plugins: Plugin[] = []): Promise<Demo> {
  const [{ createServer }, { default: vue }] = await Promise.all([import('vite'), import('@vitejs/plugin-vue')]);
  const server = await createServer({
    root: fileURLToPath(new URL('.', import.meta.url)),
    configFile: false,
    logLevel: 'warn',
    plugins: [vue(), ...plugins],
    // Named beforehand, because Vite reloads the page when it discovers a dependency.
    optimizeDeps: { include: ['vue', 'vuex', 'vuex-map-fields', 'pinia'], noDiscovery: true },
    server: { host: '127.0.0.1', port: 0 },
  });
  await server.listen();
  const [root] = server.resolvedUrls!.local;
  return { vuex: root, pinia: `${root}pinia.html`, close: () => server.close() };
}
