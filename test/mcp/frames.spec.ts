import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { transformWithOxc } from 'vite';
import { expect, it, onTestFinished } from 'vitest';
import { readFile } from '../../src/formats/read-file';
import { Project } from '../../src/mcp/code/project';
import { announce } from '../../src/relay/announcement';
import { folderWith, serveStores } from '../support/mcp-server';
import { ScriptedHistory } from '../support/scripted-history';

const SOURCE = 'interface A {\n  n: number;\n}\n\nexport function add(a: A) {\n  commit(a);\n}\n';

/** A server with a compiled file, and a history whose stack is in that file. */
async function serveCompiled() {
  const { code, map } = await transformWithOxc(SOURCE, 'cart.ts', { sourcemap: true });
  const requests: string[] = [];
  const server = createServer(({ url }, response) => {
    requests.push(url);
    response.end(url.endsWith('.map') ? JSON.stringify(map) : `${code}\n//# sourceMappingURL=cart.ts.map`);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const origin = `http://localhost:${server.address().port}`;
  const stack = `Error\n    at commit (${origin}/node_modules/vuex/index.js:9:9)\n    at add (${origin}/src/cart.ts?t=1:2:2)`;
  const history = new ScriptedHistory({ n: 0 }).step('add', (state) => state.n++, { stack });
  return { server, origin, requests, history, folder: folderWith({ 'app/src/cart.ts': SOURCE }) };
}

it('asks no server that a file names, and says that the line is the compiled one', async () => {
  const { history, folder, requests, origin } = await serveCompiled();
  const text = await (await serveStores(history, { folder })).ask('who_changed', { path: 'n' });
  expect(text).toContain('at app/src/cart.ts:2:2 in add  (not source-mapped)');
  expect(text).toContain(`--fetch-from ${origin}`);
  expect(requests).toEqual([]);
});

it('maps the frames of a file with a server that the user has named', async () => {
  const { history, folder, requests, origin } = await serveCompiled();
  const { ask } = await serveStores(history, { folder, origins: [origin] });
  for (const [tool, args] of [
    ['who_changed', { path: 'n' }],
    ['get_entry', { entry: 1 }],
  ]) {
    expect(await ask(tool, args)).toMatch(/^ {2}(committed )?at app\/src\/cart\.ts:6 in add$/m);
  }
  expect(requests).toEqual(['/src/cart.ts?t=1', '/src/cart.ts.map']);
});

it("maps them with the project's own dev server, once that runs", async () => {
  const { history, folder, server } = await serveCompiled();
  const { ask } = await serveStores(history, { folder });
  expect(await ask('who_changed', { path: 'n' })).toContain('not source-mapped');
  announce(server, '/__storescope/', folder, expect.fail);
  expect(await ask('who_changed', { path: 'n' })).toMatch(/cart\.ts:6 in add$/);
});

it('warns of a file that is newer than the entry', async () => {
  const { history, folder, origin } = await serveCompiled();
  const { ask } = await serveStores(history, { folder, origins: [origin] });
  writeFileSync(join(folder, 'app/src/cart.ts'), `\n${SOURCE}`);
  expect(await ask('who_changed', { path: 'n' })).toContain('in add  (the file was edited after this entry');
});

it("takes the frames that the fixture's sample has with it", async () => {
  const sample = readFileSync(join(import.meta.dirname, '../samples/v2-frames.storescope.json'));
  const { ask } = await serveStores(await readFile(new Blob([sample]), 'sample'));
  expect(await ask('get_entry', { entry: 1 })).toContain('  at src/main.ts:12 in addOne\n  at src/main.ts:14\n');
});

it.for([
  ['src/main.js', 'src/main.js'],
  ['shop/src/main.js', 'src/main.js'],
  ['shop/_nuxt/stores/cart.js', 'web/app/stores/cart.js'],
  ['_nuxt/@fs<folder>/web/app/stores/cart.js', 'web/app/stores/cart.js'],
  ['src/twice.js', 'src/twice.js'],
  ['_nuxt/absent.js', 'absent.js'],
])("finds the project's file for %s", ([served, path]) => {
  const files = ['src/main.js', 'a/src/main.js', 'web/app/stores/cart.js', 'a/src/twice.js', 'b/src/twice.js'];
  const folder = folderWith(Object.fromEntries(files.map((file) => [file, ''])));
  const found = new Project(folder).fileAt(served.replace('<folder>', folder), {
    pageUrl: 'http://localhost/shop/cart',
  });
  expect([found.path, 'editedAt' in found]).toEqual([path, files.includes(path)]);
});

it("prefers the files of the dev server's own package", () => {
  const folder = folderWith({ 'a/app/main.js': '', 'b/app/main.js': '' });
  expect(new Project(folder).fileAt('_nuxt/main.js', { root: join(folder, 'b') }).path).toBe('b/app/main.js');
});
