import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import type { Site } from './site';

/** Source files by path. `folder` has to lie inside the repository, so that they find its packages. */
export type Files = Record<string, string>;

async function writeFiles(folder: string, files: Files) {
  for (const [path, text] of Object.entries(files)) {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), text);
  }
}

/** Starts Vite's development server on an app whose entry is src/main.ts. */
export async function serveWithVite(folder: string, files: Files) {
  const [{ createServer }, { default: vue }] = await Promise.all([import('vite'), import('@vitejs/plugin-vue')]);
  const page = '<!doctype html><div id="app"></div><script type="module" src="/src/main.ts"></script>';
  await writeFiles(folder, { ...files, 'index.html': page });
  const server = await createServer({
    root: folder,
    configFile: false,
    logLevel: 'error',
    cacheDir: join(folder, 'node_modules/.vite'),
    plugins: [vue()],
    // Named beforehand, or Vite reloads the page when it finds them.
    optimizeDeps: { include: ['vue', 'vuex', 'pinia'] },
    server: { host: '127.0.0.1', port: 0, watch: null },
  });
  await server.listen();
  return { url: server.resolvedUrls!.local[0], close: () => server.close() };
}

/** Bundles an app whose entry is src/main.js, serves it, and gives its address. */
export async function serveWithWebpack(site: Site, folder: string, files: Files, devtool: string) {
  const { default: webpack } = await import('webpack');
  await writeFiles(folder, { ...files, 'dist/index.html': '<!doctype html><script defer src="main.js"></script>' });
  const stats = await promisify(webpack)({
    mode: 'development',
    context: folder,
    entry: './src/main.js',
    devtool,
    output: { path: join(folder, 'dist'), uniqueName: 'shop' },
  });
  if (stats?.hasErrors()) throw new Error(stats.toString());
  site.folder(join(folder, 'dist'));
  return site.url();
}
