import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { folderWith } from '../../test/support/mcp-server';
import { announce, announcedIn } from './announcement';

const FOLDER = 'node_modules/.cache/storescope';
const SAMPLE = JSON.parse(readFileSync(join(import.meta.dirname, 'samples/dev-server-v1.json'), 'utf8'));
const endedPid = spawnSync(process.execPath, ['--version']).pid;

async function listening(server = createServer()) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return server;
}

it("is in the root's package from when the server listens until it is withdrawn", async () => {
  const left = JSON.stringify({ ...SAMPLE, pid: endedPid });
  const folder = folderWith({ 'package.json': '{}', 'web/index.html': '', [`${FOLDER}/killed.json`]: left });
  const [server, root] = [createServer(), join(folder, 'web')];
  const withdraw = announce(server, '/shop/__storescope/', root, expect.fail);
  expect(announcedIn(folder)).toEqual([]);
  await listening(server);
  const url = `http://127.0.0.1:${server.address().port}/shop/__storescope/`;
  expect(announcedIn(folder)).toEqual([{ version: 1, url, pid: process.pid, root }]);
  withdraw();
  expect(readdirSync(join(folder, FOLDER))).toEqual([]);
});

it.for([
  ['the sample', {}, 1],
  ['a server that has ended', { pid: endedPid }, 0],
  ['another machine', { url: 'http://shop.example.org/__storescope/' }, 0],
  ["another project's server", { root: import.meta.dirname }, 0],
  ['a newer version', { version: 2 }, 0],
  ['a damaged file', { url: 5 }, 0],
])('counts %s', ([, fields, count]) => {
  const folder = folderWith({ [`${FOLDER}/half.json`]: '{"vers' });
  writeFileSync(
    join(folder, FOLDER, 'a.json'),
    JSON.stringify({ ...SAMPLE, pid: process.pid, root: folder, ...fields }),
  );
  expect(announcedIn(folder)).toHaveLength(count);
});

it('only warns where it cannot be written', async () => {
  const warnings: string[] = [];
  announce(await listening(), '/', folderWith({ node_modules: 'a file' }), (text) => warnings.push(text))();
  expect(warnings).toEqual([expect.stringContaining("will need this server's address")]);
});
