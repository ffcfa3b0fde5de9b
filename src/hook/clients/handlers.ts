import type { WatchedStore } from '../travel/watched-store';
import type { Session } from './session';

/** A handler's result, or the value of its promise, is sent as JSON. An error's message is shown to the user. */
export type Handlers<Table> = {
  [Name in keyof Table]: Table[Name] extends (args: infer Args) => infer Result
    ? (store: WatchedStore, args: Args, session: Session) => Result | Promise<Result>
    : never;
};
