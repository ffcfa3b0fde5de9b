import type { Command } from './command';
import { log } from './log';
import { mcp } from './mcp';
import { path } from './path';
import { serve } from './serve';
import { view } from './view';

/** The commands that have a name, in the order of the help. Any other first argument is an address for `open`. */
export const COMMANDS: Record<string, Command> = {
  serve,
  view,
  log,
  mcp,
  path,
};
