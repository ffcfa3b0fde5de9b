import type { ExperimentCommands } from './experiment-commands';
import type { InspectCommands } from './inspect-commands';
import type { Limits } from './messages';

export interface RecordingSettings {
  limits: Limits;
  stacks: boolean;
}

/** What a visit has held back and what waits, each as a description with a count. */
export type VisitList = Record<'held' | 'waiting', [label: string, count: number][]>;

/** What a client can ask of one store. `src/client/replies.ts` has a schema for each command's result. */
export interface HistoryCommands {
  jump(args: { entry: number }): void;
  step(args: { direction: 1 | -1 }): void;
  backToPresent(args: object): void;
  continueFromHere(args: object): void;
  /** The user wants to travel, though the hook came too late to hold everything back. It lasts for the frame's life. */
  acceptGaps(args: object): void;
  listVisit(args: object): VisitList;
  /** Whether `jump` and `step` move the app's router too. It ends with the client that switched it on. */
  followRoute(args: { follows: boolean }): void;
  pause(args: { paused: boolean }): void;
  /** While locked, commits are refused and direct writes are undone. The lock ends with the client that set it. */
  lock(args: { locked: boolean }): void;
  clear(args: object): void;
  /** Folds everything before the entry into the base state. */
  startFrom(args: { entry: number }): void;
  /** For every store of the frame. */
  configure(args: RecordingSettings): void;
  /** The reply comes after all that the frame's stores have recorded. `fromNowOn` also ends this client's batching. */
  flush(args: { fromNowOn?: boolean }): void;
}

export type Commands = HistoryCommands & InspectCommands & ExperimentCommands;

export type CommandName = keyof Commands;
export type CommandArgs<Name extends CommandName> = Parameters<Commands[Name]>[0];

/** From a client to the hook, as one JSON text. The hook answers each with a `reply` of the same id. */
export interface CommandMessage<Name extends CommandName = CommandName> {
  id: number;
  store: number;
  name: Name;
  args: CommandArgs<Name>;
}

/**
 * What the hook needs from the start of a page, with or without a client. The panel keeps these settings in the
 * extension's storage as JSON text, under `boot:*` for all sites and `boot:<origin>` for one. The site's fields win.
 */
export interface BootSettings {
  version: 1;
  settings?: RecordingSettings;
  paused?: boolean;
  /** The panel itself puts the state back after a reload. */
  keepState?: boolean;
  /** Never stored. The Nuxt module sets it: what the app writes as it installs its store is the server's state. */
  hydrates?: boolean;
}
