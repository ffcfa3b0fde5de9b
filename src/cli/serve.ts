import { parseArgs } from 'node:util';
import { UsageError, type Command } from './command';
import { parsePort } from './port';
import { serveRelay } from './serve-relay';

const DEFAULT_PORT = 7867;

/** `parseArgs` has no option whose value may be left out. */
function withHostValue(args: string[]): string[] {
  const isBare = (index: number): boolean => args[index] === '--host' && (args[index + 1] ?? '-').startsWith('-');
  return args.map((arg, index) => (isBare(index) ? '--host=' : arg));
}

export const serve: Command = {
  usage: 'serve',
  summary: 'Start the relay, for an app that gets Storescope from one script tag',
  options: {
    '--host [host]': 'The address to listen on; all addresses if none is given (default: localhost)',
    '--port <number>': `The port, or the next free one after it (default: ${DEFAULT_PORT})`,
    '--strictPort': 'Fail if the port is in use',
  },
  async run(args) {
    const { values, positionals } = parseArgs({
      args: withHostValue(args),
      allowPositionals: true,
      options: {
        host: { type: 'string', default: 'localhost' },
        port: { type: 'string', default: String(DEFAULT_PORT) },
        strictPort: { type: 'boolean', default: false },
      },
    });
    if (positionals.length > 0) throw new UsageError(`"serve" takes only options, not "${positionals[0]}".`);
    const [local, ...network] = await serveRelay({
      host: values.host || undefined,
      port: parsePort(values.port),
      isPortStrict: values.strictPort,
      warn: (text) => console.warn(`storescope: ${text}`),
    });
    const lines = [
      "Add this tag to your page, ahead of the app's own scripts, for development only:",
      `\n  ${local.tag}\n`,
      `The panel is at ${local.panel}`,
      ...network.map(({ tag, panel }) => `\nOn another device:\n\n  ${tag}\n\nThe panel is at ${panel}`),
      '\nPress Ctrl+C to end.',
    ];
    console.log(lines.join('\n'));
  },
};
