import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ClientOptions } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { expect } from '@playwright/test';
import { Assistant } from '../../test/support/mcp-client';
import { ROOT } from './paths';

export interface AssistantOptions {
  cwd?: string;
  /** The command line up to `mcp`. By default, the checkout's build. */
  command?: string[];
  env?: Record<string, string>;
  client?: ClientOptions;
}

/** Starts `storescope mcp` as an assistant's client does, with next to no environment. */
export function startAssistant(args: string[], options: AssistantOptions = {}) {
  const { cwd = ROOT, env, command: [command, ...before] = [process.execPath, join(ROOT, 'dist/cli.js')] } = options;
  return Assistant.over(
    new StdioClientTransport({ command, args: [...before, 'mcp', ...args], cwd, env }),
    options.client,
  );
}

/** Waits until the assistant's server has a session with a page, which follows effects from then on. */
export async function expectStores({ call }: Assistant, pattern: RegExp, timeout = 30_000) {
  await expect.poll(async () => (await call('list_stores')).text, { timeout }).toMatch(pattern);
}

/** The demo's shelf has one Sencha too few. Each call uses only what the user has said, or an earlier reply. */
export async function expectPlantedBug(assistant: Assistant) {
  const callsBefore = assistant.calls;
  const [, store] = (await assistant.ask('list_stores')).match(/^"(.*)": Vuex/m)!;
  const [, path] = (await assistant.ask('list_entries', { store, filter: 'sencha' })).match(/ (\S+sencha): \d → \d$/m)!;
  const writers = await assistant.ask('who_changed', { store, path });
  expect(writers.match(/\S+ → \d/g)).toEqual(['3 → 4', '4 → 3', '5 → 4', '— → 5']);
  const [, entry, file, line] = writers.match(/^#(\d+) .*?^ {2}committed at (\S+):(\d+)/ms)!;
  const details = await assistant.ask('get_entry', { store, entry });
  expect(details).toMatch(/payload: \{id: "sencha", count: 1\}.*cart\/remove.*"Remove Sencha".*rendered: ShopLayout/s);

  expect(readFileSync(join(ROOT, file), 'utf8').split('\n')[Number(line) - 1]).toContain(
    "commit('stock/putBack', { id, count: 1 }",
  );
  expect(assistant.calls - callsBefore).toBe(4);
}
