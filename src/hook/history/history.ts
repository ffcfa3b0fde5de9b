import { applyChange, invert, isSplice, type Change } from '../../model/graph/change';
import { changesBetween } from '../../model/graph/changes-between';
import { baseEntry, NO_CHANGES, type Entry, type EntryKind } from '../../model/history/entry';
import { ABSENT, copyContent, type Content, type GraphNode, type Value } from '../../model/graph/graph';
import { Log } from '../../model/history/log';
import { UNWATCHED_LIMITS, type Limits } from '../../protocol/messages';
import { now, wallClock } from '../natives';
import type { Shadow } from '../shadow/shadow';
import type { LiveModule } from './modules';

const ENTRY_BYTES = 300;
const CHANGE_BYTES = 60;
/** Folding moves the whole log, so it makes room for many entries at once. */
const FOLD_TO = 0.99;

export interface HookEntry extends Entry {
  /** About what the entry keeps alive. */
  bytes: number;
  /** The end of the `NodeTable`'s queue just after it. Folding it frees the nodes up to there. */
  queueEnd: number;
  /** The modules that were live just after it. */
  modules: readonly LiveModule[];
  /** How many objects outside the state it wrote to, of which some may yet turn out to be private state. */
  missed?: number;
}

/** A slot that a node has had all along, or the value that it has always had there, found out just now. */
export interface SlotCorrection {
  node: GraphNode;
  position: number;
  key?: Value;
  value: Value;
}

/** Changes that an earlier entry turns out to have made. */
export interface Amendment {
  entry: HookEntry;
  changes: readonly Change[];
}

export interface Visit {
  /** The entry last jumped to. */
  at: number;
  readonly present: number;
  leftBehind: number;
  /** The app has committed during this visit. */
  hasCommitted: boolean;
}

function weigh(change: Change): number {
  const values = isSplice(change) ? change.removed : [change.before];
  let bytes = CHANGE_BYTES + (isSplice(change) ? 8 * (change.added.length + values.length) : 0);
  for (const value of values) if (typeof value === 'string') bytes += value.length;
  return bytes;
}

/** A store's log, and where in it the shadow stands. */
export class History {
  readonly log = new Log();
  limits: Limits = UNWATCHED_LIMITS;
  readonly reached = new Set<keyof Limits>();
  /** The entry whose state the shadow has. */
  position = 0;
  visit: Visit | undefined;
  modules: readonly LiveModule[] = [];
  /** Changes on top of the state at `position`, which keep later modules alive. */
  overlay: Change[] = [];
  /** Of each node that a jump has moved, the content just after the last entry. */
  private readonly contentsAtEnd = new Map<GraphNode, Content>();
  /** About how many bytes have ever been folded away. */
  foldedBytes = 0;
  /** Hears of what a panel that has the history already has to change in it. */
  onCorrection: ((correction: SlotCorrection | Amendment) => void) | undefined;
  private lastTravel = -1;
  private bytes = 0;
  private readonly epoch = wallClock() - now();

  constructor(
    private readonly shadow: Shadow,
    label: string,
  ) {
    this.log.append(
      Object.assign(baseEntry(0, this.time(now()), label), { bytes: 0, place: 0, modules: this.modules }),
    );
  }

  /** Whether the shadow differs from the end of the log. */
  get isOffLogEnd(): boolean {
    return this.position !== this.log.last || this.overlay.length > 0;
  }

  get entries(): readonly HookEntry[] {
    return this.log.entries as HookEntry[];
  }

  get last(): HookEntry {
    return this.log.entries[this.log.entries.length - 1] as HookEntry;
  }

  get(number: number): HookEntry | undefined {
    return this.log.get(number) as HookEntry | undefined;
  }

  time(moment: number): number {
    return Math.round((this.epoch + moment) * 100) / 100;
  }

  contentAtEnd(node: GraphNode): Content {
    return (this.contentsAtEnd.size > 0 && this.contentsAtEnd.get(node)) || node;
  }

  /** Call it before a jump changes a node. */
  keepContentAtEnd(node: GraphNode): void {
    if (!this.contentsAtEnd.has(node)) this.contentsAtEnd.set(node, copyContent(node));
  }

  /** Call it after a jump. */
  moved(position: number): void {
    this.position = position;
    if (!this.isOffLogEnd) this.contentsAtEnd.clear();
  }

  /** `applied` are changes that the shadow has taken already, and that are for the new entry. */
  append(kind: EntryKind, label: string, moment: number, applied: readonly Change[] = NO_CHANGES): HookEntry {
    if (this.isOffLogEnd) this.logTravel(applied);
    return this.push(kind, label, moment);
  }

  /** Joins the end of the log to the state that the app is in, so that the log stays linear. */
  logTravel(applied: readonly Change[] = NO_CHANGES, label?: string): void {
    for (let index = applied.length - 1; index >= 0; index--) applyChange(applied[index].node, invert(applied[index]));
    const changes = [...this.contentsAtEnd].flatMap(([node, tip]) => changesBetween(node, tip, node));
    for (const change of applied) applyChange(change.node, change);
    const from = this.position;
    const entry = this.push('travel', label ?? (this.visit ? `Went to #${from}` : 'Back to present'), now());
    entry.from = from;
    this.lastTravel = entry.number;
    this.contentsAtEnd.clear();
    this.overlay = [];
    this.extend(entry, changes);
  }

  /** Whether the app has come from this entry to where it is by the later entries alone. */
  canAmend(entry: HookEntry): boolean {
    return (
      !this.isOffLogEnd && entry.number > Math.max(this.lastTravel, this.log.first) && this.get(entry.number) === entry
    );
  }

  /** Gives an earlier entry changes that the shadow has taken. No later entry may have changed their nodes. */
  amend(entry: HookEntry, changes: readonly Change[]): void {
    this.extend(entry, changes);
    this.onCorrection?.({ entry, changes });
  }

  /** `found` has a write that Vue missed, which any entry from `since` on may have made. */
  noteFound(found: HookEntry, since: number): void {
    found.since = since;
    for (let number = Math.max(since, this.log.first + 1); number < found.number; number++) {
      const entry = this.get(number) as HookEntry;
      const isCall = entry.kind === 'mutation' || entry.kind === 'action';
      if (!isCall || entry.changes.length > 0 || entry.unrecorded || this.get(number + 1)?.cause === number) continue;
      // It must no longer claim that it changed nothing.
      entry.unrecorded = 'unchecked';
      this.onCorrection?.({ entry, changes: NO_CHANGES });
    }
  }

  correct(correction: SlotCorrection): void {
    this.onCorrection?.(correction);
  }

  /** Adds changes to an entry. */
  extend(entry: HookEntry, changes: readonly Change[]): void {
    const { members } = this.shadow;
    let bytes = members.retired;
    members.retired = 0;
    for (const change of changes) bytes += weigh(change);
    // What a payload brought is no longer the entry's burden once the state holds it.
    bytes = Math.max(bytes, ENTRY_BYTES - entry.bytes);
    entry.bytes += bytes;
    if (this.get(entry.number) === entry) this.bytes += bytes;
    if (changes.length === 0) return;
    if (this.visit && entry.changes.length === 0 && entry.kind !== 'travel') this.visit.leftBehind++;
    // A copy, because an array that has grown by pushes keeps spare room.
    entry.changes = entry.changes.length === 0 ? changes.slice() : entry.changes.concat(changes);
  }

  /** Folds the oldest entries away while a limit is passed. Where the app is, and the present, stay. */
  enforceLimits(): void {
    const { log, limits, visit } = this;
    this.last.queueEnd = this.shadow.members.table.seal();
    const [tooMany, tooLarge] = [log.entries.length > limits.entries, this.bytes > limits.bytes];
    if (!tooMany && !tooLarge) return;
    this.reached.add(tooMany ? 'entries' : 'bytes');
    const latest = Math.min(this.position, visit?.at ?? Infinity, visit?.present ?? Infinity);
    let [first, bytes] = [log.first, this.bytes];
    const isOver = (): boolean =>
      (tooMany && log.last - first + 1 > Math.ceil(limits.entries * FOLD_TO)) ||
      (tooLarge && bytes > limits.bytes * FOLD_TO);
    while (first < latest && isOver()) bytes -= this.get(++first)?.bytes ?? 0;
    this.fold(first);
  }

  /** Makes an entry the base. */
  fold(number: number): void {
    const { table } = this.shadow.members;
    this.last.queueEnd = table.seal();
    const { modules, queueEnd } = this.get(number) as HookEntry;
    const folded = this.log.fold(number) as HookEntry[];
    table.forget(queueEnd);
    const bytes = folded.reduce((sum, entry) => sum + entry.bytes, 0);
    this.bytes -= bytes;
    this.foldedBytes += bytes;
    Object.assign(this.log.entries[0], { bytes: 0, queueEnd, modules });
  }

  private push(kind: EntryKind, label: string, moment: number): HookEntry {
    const entry: HookEntry = {
      number: this.log.last + 1,
      kind,
      label,
      time: this.time(moment),
      changes: NO_CHANGES,
      payload: ABSENT,
      outcome: undefined,
      cause: undefined,
      stack: undefined,
      bytes: ENTRY_BYTES,
      queueEnd: this.shadow.members.table.sealed,
      modules: this.modules,
    };
    if (this.visit) entry.past = true;
    this.bytes += ENTRY_BYTES;
    this.log.append(entry);
    this.position = entry.number;
    return entry;
  }
}
