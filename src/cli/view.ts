import { spawn } from 'node:child_process';
import { parseArgs } from 'node:util';
import { UsageError, type Command } from './command';
import { readInputFile } from './input-file';
import { hasDisplay } from './launch';
import { extensionFolder } from '../node/package';
import { parsePort } from './port';
import { serveViewer } from './view-server';

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer' };

export const view: Command = {
  usage: 'view <file>',
  summary: 'Open a recording in the panel, as a local web page',
  options: {
    '--port <number>': 'The port on 127.0.0.1 (default: a free one)',
    '--no-open': 'Only print the address',
  },
  async run(args) {
    const { values, positionals } = parseArgs({
      args,
      allowPositionals: true,
      options: { port: { type: 'string', default: '0' }, 'no-open': { type: 'boolean', default: false } },
    });
    if (positionals.length > 1) throw new UsageError(`Give one file only. "${positionals[1]}" is one too many.`);
    const port = parsePort(values.port);
    // Read here too, so that a bad file fails in the terminal.
    const { name, content } = await readInputFile(positionals[0]);
    const bytes = Buffer.from(await content.slice(0, content.size).arrayBuffer());
    const { url } = await serveViewer(extensionFolder(), { name, bytes }, port);
    console.log(`Showing ${name} at ${url}\nPress Ctrl+C to end.`);
    if (values['no-open'] || !hasDisplay()) return;
    spawn(OPENERS[process.platform] ?? 'xdg-open', [url], { stdio: 'ignore', detached: true })
      .on('error', () => console.log('No browser could be started, so open that address yourself.'))
      .unref();
  },
};
