import { parseArgs } from 'node:util';
import type { Command } from './command';
import { extensionFolder } from '../node/package';

export const path: Command = {
  usage: 'path',
  summary: 'Print the folder to load as an unpacked extension',
  run(args) {
    parseArgs({ args });
    console.log(extensionFolder());
  },
};
