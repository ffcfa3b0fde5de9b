import type { Entry } from '../model/history/entry';
import type { Log } from '../model/history/log';

export interface CauseChain {
  /**
   * From the first cause to the entry itself. An entry's `inferred` describes its link to the previous entry in this
   * list.
   */
  entries: Entry[];
  /** How many earlier causes are left out of a long chain. */
  omitted: number;
  /** The chain goes on in entries that have been folded into the base state. */
  folded: boolean;
}

/** An action that polls by dispatching itself makes a chain as long as the log. */
const MAX_LINKS = 12;

export function chainOfCauses(log: Log, entry: Entry): CauseChain {
  const entries = [entry];
  let omitted = 0;
  let { cause } = entry;
  while (cause !== undefined && cause > log.first) {
    const earlier = log.get(cause);
    if (earlier && entries.length < MAX_LINKS) entries.unshift(earlier);
    else omitted++;
    cause = earlier?.cause;
  }
  return { entries, omitted, folded: cause !== undefined };
}
