import type { Unrecorded } from '../../model/history/entry';
import { afterRun, now } from '../natives';
import type { Reactivity } from '../reactivity/reactivity';
import { isRecorded } from './node-table';
import type { HookEntry } from '../history/history';

// Writes to reactive objects that are in no store's state. They serve two ends: an entry that made one does not claim
// that nothing changed, and an object that later turns out to be a store's private state gets its history back.

/** Objects noted in one entry, or in one synchronous run outside any entry. */
const MAX_OBJECTS = 100;
/** Earlier contents kept of one object, and the slots that one of them may have. */
const MAX_VERSIONS = 20;
const MAX_SLOTS = 1000;

/** What an open entry has done that its changes may not show. */
export interface Witness {
  entry: HookEntry | undefined;
  /** The unrecorded objects that it wrote to. */
  outside: object[] | undefined;
  /** What to say if it ends with no changes. */
  doubt: Unrecorded | undefined;
  /** How many times Vue has told its watchers of a change, and whether a write to recorded state explains that. */
  notices: number;
  hasWritten: boolean;
}

/** An object's keys and values just before the first write of an entry, or of the app outside any entry. */
export interface Version {
  entry: HookEntry | undefined;
  moment: number;
  keys: unknown[];
  values: unknown[];
}

/** The open entries of all stores, the innermost last. */
const witnesses: Witness[] = [];
const versions = new WeakMap<object, Version[]>();
let keepsVersions = false;
let notedInRun = 0;
let muted = 0;

export function beginWitness(witness: Witness): void {
  witnesses.push(witness);
}

export function innermostWitness(): Witness | undefined {
  let index = witnesses.length - 1;
  while (index >= 0 && !witnesses[index].entry) index--;
  return index >= 0 ? witnesses[index] : undefined;
}

/** Marks the entry if it did what its changes do not show. */
export function endWitness(witness: Witness, reactivity: Reactivity): void {
  const index = witnesses.lastIndexOf(witness);
  if (index === witnesses.length - 1) witnesses.pop();
  else if (index >= 0) witnesses.splice(index, 1);
  const { entry, outside, notices } = witness;
  if (!entry || (entry.kind !== 'mutation' && entry.kind !== 'action' && entry.kind !== 'change')) return;
  // What an entry puts into the state and then writes to is recorded by now.
  const missed = outside?.filter((noted) => !isRecorded(reactivity.objectOf(noted))).length;
  if (missed) Object.assign(entry, { unrecorded: 'outside', missed });
  else if (entry.changes.length === 0) {
    const doubt = witness.doubt ?? (notices > 0 && !witness.hasWritten ? 'outside' : undefined);
    if (doubt) entry.unrecorded ??= doubt;
  }
  for (const noted of outside ?? []) if (isRecorded(noted)) versions.delete(noted);
}

/** Only a store that can have private state needs the versions. */
export function startKeepingVersions(): void {
  keepsVersions = true;
}

/** What a store's setup does with its own internals is of no interest. */
export function muteOutsideWrites(isMuted: boolean): void {
  muted += isMuted ? 1 : -1;
}

export function withoutOutsideWrites(run: () => void): void {
  muted++;
  try {
    run();
  } finally {
    muted--;
  }
}

/** Vue has told its watchers of a change, of any object. */
export function noteNotice(): void {
  if (witnesses.length > 0 && muted === 0) witnesses[witnesses.length - 1].notices++;
}

/** `target` is about to be written. `copy` gives its content, where the barrier comes before the write. */
export function noteOutsideWrite(
  target: object,
  copy?: (target: object, maxSlots: number) => unknown[][] | undefined,
): void {
  if (muted > 0) return;
  const witness = innermostWitness();
  if (witness) {
    const outside = (witness.outside ??= []);
    if (outside.length >= MAX_OBJECTS || outside.includes(target)) return;
    outside.push(target);
  }
  if (!keepsVersions || !copy) return;
  let known = versions.get(target) ?? [];
  if (known.length > 0 && !known[known.length - 1].entry) {
    if (!witness) return;
    // No entry can be put between two others, so the history of this object starts again.
    known = [];
  }
  if (!witness) {
    if (notedInRun >= MAX_OBJECTS) return;
    if (notedInRun++ === 0) afterRun(() => (notedInRun = 0));
  }
  const [keys, values] = copy(target, MAX_SLOTS) ?? [];
  if (!values) return void versions.delete(target);
  if (known.push({ entry: witness?.entry, moment: now(), keys, values }) > MAX_VERSIONS) known.shift();
  versions.set(target, known);
}

export function hasVersions(target: object): boolean {
  return versions.has(target);
}

/** The oldest first. */
export function takeVersions(target: object): Version[] {
  const known = versions.get(target) ?? [];
  versions.delete(target);
  return known;
}
