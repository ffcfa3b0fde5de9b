import type { Entry } from '../history/entry';
import type { Log } from '../history/log';

/** The user's act that an entry leads back to. */
export interface FoundAct {
  act: string;
  /** The entry that the act started. */
  entry: Entry;
  /** A link on the way there is a guess. */
  isInferred: boolean;
}

/** An action that polls by dispatching itself makes a chain as long as the log. */
const MAX_LINKS = 100;

/** Follows causes and origins, across any `await`, to an entry that began while the user was doing something. */
export function actBehind(log: Log, start: Entry): FoundAct | undefined {
  let [entry, isInferred]: [Entry | undefined, boolean] = [start, false];
  for (let links = 0; entry && links <= MAX_LINKS; links++) {
    if (entry.act) return { act: entry.act, entry, isInferred };
    isInferred ||= entry.inferred === true;
    entry = log.get(entry.cause ?? entry.origins?.at(-1) ?? -1);
  }
  return undefined;
}
