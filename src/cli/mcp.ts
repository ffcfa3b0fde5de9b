import { existsSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { DEFAULT_SECRET_WORDS, parseSecretWords } from '../formats/mask/secret-words';
import type { McpOptions } from '../mcp/serve';
import { parseAddress } from './address';
import { UsageError, type Command } from './command';
import { readInputFile } from './input-file';

/** `shop.json` could be a host too, so an address without a scheme needs a port, or has to be `localhost`. */
const ADDRESS = /^(?:[a-z][\w+.-]*:\/\/|(?:localhost|[^\s/\\]+:\d+)(?:[/?#]|$))/i;

export const mcp: Command = {
  usage: 'mcp [file | url]',
  summary: "Serve a recording or a dev server's pages to a coding assistant (default: this project's dev server)",
  options: {
    '--allow-writes': 'Also offer the tools that change the app: jump and dispatch',
    '--no-mask': 'Do not mask secrets',
    '--secret-words <words>': 'Further words that make a name secret, separated by commas',
    '--fetch-from <origin>': 'Also fetch scripts and source maps from this origin',
  },
  async run(args) {
    const flag = { type: 'boolean', default: false } as const;
    const list = { type: 'string', multiple: true } as const;
    const { values, positionals } = parseArgs({
      args,
      allowPositionals: true,
      options: { 'allow-writes': flag, 'no-mask': flag, 'secret-words': list, 'fetch-from': list },
    });
    if (positionals.length > 1) throw new UsageError(`Give one file or address. "${positionals[1]}" is one too many.`);
    const words = (values['secret-words'] ?? []).flatMap(parseSecretWords);
    if (values['no-mask'] && words.length > 0)
      throw new UsageError('--no-mask masks nothing, so --secret-words cannot go with it.');
    const options: McpOptions = {
      target: targetOf(positionals.at(0)),
      allowsWrites: values['allow-writes'],
      secretWords: values['no-mask'] ? [] : [...DEFAULT_SECRET_WORDS, ...words],
      origins: (values['fetch-from'] ?? []).map((text) => parseAddress(text).origin),
    };
    // The SDK is larger than all the other commands together, so only this one loads it.
    const { serveMcp } = await import('../mcp/serve');
    await serveMcp(options);
    if (process.stdin.isTTY) console.error('Waiting for an MCP client on the standard input. Press Ctrl+C to end.');
  },
};

function targetOf(path: string | undefined): McpOptions['target'] {
  if (path === undefined) return undefined;
  if (path === '-') throw new UsageError('The standard input carries the protocol, so it cannot hold the recording.');
  if (ADDRESS.test(path) && !existsSync(path)) return parseAddress(path);
  return { path, read: async () => (await readInputFile(path)).stores };
}
