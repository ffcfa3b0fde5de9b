export interface Command {
  /** How it is called, after `storescope`. */
  usage: string;
  summary: string;
  /** For the help: each option as it is typed, and what it does. */
  options?: Record<string, string>;
  /** Gets the arguments after the command's name. An error is printed, and makes the exit code other than zero. */
  run(args: string[]): void | Promise<void>;
}

/** A mistake on the command line. It is printed with a pointer to the help. */
export class UsageError extends Error {}
