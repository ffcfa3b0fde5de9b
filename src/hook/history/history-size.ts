import { isSplice, type Change } from '../../model/graph/change';
import type { Effects } from '../../model/history/effects';
import type { Membership } from '../shadow/membership';

export const ENTRY_BYTES = 300;
const CHANGE_BYTES = 60;
const EFFECTS_BYTES = 150;
const PLACE_BYTES = 40;

function weigh(change: Change): number {
  const values = isSplice(change) ? change.removed : [change.before];
  let bytes = CHANGE_BYTES + (isSplice(change) ? 8 * (change.added.length + values.length) : 0);
  for (const value of values) if (typeof value === 'string') bytes += value.length;
  return bytes;
}

/** Estimates the memory that one store's entries keep alive. */
export class HistorySize {
  private inLog = 0;
  private folded = 0;
  /** How much of the shadow's `bytesOutsideState` has been counted towards some entry. */
  private nodeBytesCounted: number;

  constructor(private readonly members: Membership) {
    this.nodeBytesCounted = members.bytesOutsideState;
  }

  get bytes(): number {
    return this.inLog;
  }

  /** How many bytes have ever been folded away. */
  get foldedBytes(): number {
    return this.folded;
  }

  countNewEntry(): void {
    this.inLog += ENTRY_BYTES;
  }

  /** Counts towards an entry its new changes, and the nodes that were captured or have left the state since the last count. */
  countGrowth(entry: { bytes: number }, changes: readonly Change[], isInLog: boolean): void {
    const { bytesOutsideState } = this.members;
    let bytes = bytesOutsideState - this.nodeBytesCounted;
    this.nodeBytesCounted = bytesOutsideState;
    for (const change of changes) bytes += weigh(change);
    // The count is negative when the state takes in a payload, but an entry always has its own size.
    bytes = Math.max(bytes, ENTRY_BYTES - entry.bytes);
    entry.bytes += bytes;
    if (isInLog) this.inLog += bytes;
  }

  countEffects(entry: { bytes: number }, { rows, names, places }: Effects): void {
    const bytes = EFFECTS_BYTES + 4 * (rows.length + names.length) + PLACE_BYTES * places.length;
    entry.bytes += bytes;
    this.inLog += bytes;
  }

  countFolded(entries: readonly { bytes: number }[]): void {
    const bytes = entries.reduce((sum, entry) => sum + entry.bytes, 0);
    this.inLog -= bytes;
    this.folded += bytes;
  }
}
