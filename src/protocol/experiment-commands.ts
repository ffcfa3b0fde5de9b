import type { Snapshot } from '../model/wire/wire';

/** A value for the app. An `opaque` node in it stands for the store's own object with that id. */
export type Operand = Snapshot;

/** One write to the object with the id `node`. A key is a property's name, a position, or a Map's key. */
export type Write =
  /** A new key goes to `position`, or last. */
  | { op: 'set'; node: number; key: Operand; value: Operand; position?: number }
  | { op: 'delete'; node: number; key: Operand }
  /** In an edit in place, gives the object new content and leaves the object's holders alone. */
  | { op: 'refill'; node: number; content: Operand }
  /** For an array or a Set. `items` is an array. */
  | { op: 'splice'; node: number; position: number; count: number; items: Operand };

export interface Edit {
  label: string;
  writes: Write[];
  /** An operand's node with the id of one of the store's objects is new content for that object, not a copy of it. */
  inPlace?: boolean;
  /** The reply waits for the page to be redrawn, and tells whether that threw. The app does not hear of the error. */
  trial?: boolean;
}

export interface EditResult {
  /** The ids of objects that did not take their new contents. */
  refused: number[];
  /** Class names that the store has no instance of. Their objects were made plain. */
  unknownClasses: string[];
  /** Only after a trial. */
  threw?: boolean;
}

export type CallKind = 'mutation' | 'action';

/** A commit, a dispatch, or a call of a Pinia store's method. */
export interface Call {
  type: string;
  /** For a Vuex type that names both a mutation and an action. */
  kind?: CallKind;
  /** An array. */
  args: Operand;
}

/** Repeats a recorded entry. With `modules`, the step registers or unregisters the modules that the entry did. */
export type Step = { entry: number } & ({ call: Call } | { edit: Edit } | { modules: true });

/** Commands that change the live app. */
export interface ExperimentCommands {
  /** Brings the client up to the live state, also while recording is paused. */
  catchUp(args: object): void;
  /** Whether this document came by a reload, and not by a link. */
  wasReloaded(args: object): boolean;
  /** Makes the writes as one `edit` entry. */
  edit(args: Edit): EditResult;
  listTypes(args: object): Record<CallKind, string[]>;
  /** Gives the number of the entry, which has the outcome. */
  dispatch(args: Call): number;
  /** Gives the number of each step's new entry. `from` begins a replay with a jump. Without it, the replay goes on. */
  replay(args: { from?: number; steps: Step[] }): (number | null)[];
}
