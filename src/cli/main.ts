#!/usr/bin/env node
import { UsageError } from './command';
import { COMMANDS } from './commands';
import { helpFor } from './help';
import { open } from './open';
import { version } from '../node/package';

const EXIT_FAILURE = 1;
const EXIT_USAGE = 2;

async function main(args: string[]): Promise<void> {
  const name = args[0] === 'help' ? args[1] : args[0];
  const named = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  const options = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;

  if (args[0] === 'help' || options.includes('--help') || options.includes('-h')) {
    console.log(helpFor(named ? [named] : [open, ...Object.values(COMMANDS)]));
  } else if (!named && (options.includes('--version') || options.includes('-v'))) {
    console.log(version());
  } else {
    await (named ? named.run(args.slice(1)) : open.run(args));
  }
}

function report(error: NodeJS.ErrnoException): void {
  const isUsage = error instanceof UsageError || String(error.code).startsWith('ERR_PARSE_ARGS');
  // After an unknown option, Node goes on to explain `--`, which is rarely what was meant.
  console.error(`storescope: ${error.message.replace(/ To specify a positional argument.*/s, '')}`);
  if (isUsage) console.error('Run "storescope --help" for the commands and options.');
  process.exitCode = isUsage ? EXIT_USAGE : EXIT_FAILURE;
}

main(process.argv.slice(2)).catch(report);
