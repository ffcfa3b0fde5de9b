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
