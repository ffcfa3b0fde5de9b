import { listLibraries } from '../model/libraries';
import type { Command } from './command';

const GENERAL_OPTIONS = { '-h, --help': 'Show this help', '-v, --version': 'Show the version' };

export function helpFor(commands: Command[]): string {
  const rows = [
    ...commands.flatMap(({ usage, summary, options = {} }) => [
      [`storescope ${usage}`, summary],
      ...Object.entries(options).map(([option, meaning]) => [`    ${option}`, meaning]),
      ['', ''],
    ]),
    ...Object.entries(GENERAL_OPTIONS),
  ];
  const width = Math.max(...rows.map(([left]) => left.length));
  const lines = rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`.trimEnd());
  return [`Timeline, diff and time travel for ${listLibraries('conjunction')} stores.`, '', 'Usage:', ...lines].join(
    '\n',
  );
}
