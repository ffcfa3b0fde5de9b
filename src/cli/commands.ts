import type { Command } from './command';
import { path } from './path';

/** The commands that have a name, in the order of the help. Any other first argument is an address for `open`. */
export const COMMANDS: Record<string, Command> = {
  path,
};
