import type { Entry, Unrecorded } from '../../model/history/entry';
import { afterRun, now } from '../natives';
import { isRecorded } from './node-table';

// Notes on writes to reactive objects that are in no store's state. An entry that made such a write must not claim that
// nothing changed. And if the object later turns out to be a store's private state, the notes give it its history.

/** How many objects are noted in one entry, or in one synchronous run outside any entry. */
const MAX_OBJECTS = 100;
/** How many earlier contents are kept of one object, and how many slots each may have. */
const MAX_VERSIONS = 20;
const MAX_SLOTS = 1000;

/** What the barrier has seen during an open entry, beyond the writes that become its changes. */
export interface WriteNotes {
  entry: Entry | undefined;
  /** The objects outside the state that the entry wrote to. */
  outside: object[] | undefined;
  /** Why the entry may have changed something, in case it ends with no changes. */
  reasonIfEmpty: Unrecorded | undefined;
  /** How many times Vue has told its watchers of a change. */
  notifications: number;
  /** The entry has written to the state, which explains the notifications. */
  hasWritten: boolean;
}

/** An object's keys and values just before an entry first wrote to it. Without an entry, the app wrote directly. */
export interface EarlierContent {
  entry: Entry | undefined;
  moment: number;
  keys: unknown[];
  values: unknown[];
}

/** The notes of the open entries of all stores, the innermost last. */
const openNotes: WriteNotes[] = [];
const versions = new WeakMap<object, EarlierContent[]>();
/** For each entry, how many of the objects that it wrote to are still outside the state. */
const unrecordedObjects = new WeakMap<Entry, number>();
let keepsVersions = false;
let notedInRun = 0;
let muted = 0;

export function beginWriteNotes(notes: WriteNotes): void {
  openNotes.push(notes);
}

export function innermostWriteNotes(): WriteNotes | undefined {
  let index = openNotes.length - 1;
  while (index >= 0 && !openNotes[index].entry) index--;
  return index >= 0 ? openNotes[index] : undefined;
}

/** Flags the entry as `unrecorded` if its changes may not show all that it did, unless the caller knows that it `isWhole`. */
export function endWriteNotes(notes: WriteNotes, vue: { objectOf(noted: object): object }, isWhole = false): void {
  const index = openNotes.lastIndexOf(notes);
  if (index === openNotes.length - 1) openNotes.pop();
  else if (index >= 0) openNotes.splice(index, 1);
  const { entry, outside, notifications } = notes;
  if (!entry || isWhole || (entry.kind !== 'mutation' && entry.kind !== 'action' && entry.kind !== 'change')) return;
  // An object that the entry put into the state and then wrote to is recorded by now.
  const count = outside?.filter((noted) => !isRecorded(vue.objectOf(noted))).length;
  if (count) {
    entry.unrecorded = 'outside';
    if (keepsVersions) unrecordedObjects.set(entry, count);
  } else if (entry.changes.length === 0) {
    const reason = notes.reasonIfEmpty ?? (notifications > 0 && !notes.hasWritten ? 'outside' : undefined);
    if (reason) entry.unrecorded ??= reason;
  }
  for (const noted of outside ?? []) if (isRecorded(noted)) versions.delete(noted);
}

/** One of the objects that the entry wrote to has become state. With the last of them, the entry loses its flag. */
export function countAsRecorded(entry: Entry): void {
  const count = unrecordedObjects.get(entry);
  if (count) unrecordedObjects.set(entry, count - 1);
  if (count === 1) entry.unrecorded = undefined;
}

/** Earlier contents cost a copy for each write, so they are kept only once a store can have private state. */
export function startKeepingVersions(): void {
  keepsVersions = true;
}

/** For the time of a store's setup function, whose writes to its own internals are of no interest. */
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

/** Vue has told its watchers of a change, to any object. */
export function noteNotification(): void {
  if (openNotes.length > 0 && muted === 0) openNotes[openNotes.length - 1].notifications++;
}

/** The app writes to `target`. A barrier that runs before the write passes `copy`, which gives the object's content. */
export function noteOutsideWrite(
  target: object,
  copy?: (target: object, maxSlots: number) => unknown[][] | undefined,
): void {
  if (muted > 0) return;
  const notes = innermostWriteNotes();
  if (notes) {
    const outside = (notes.outside ??= []);
    if (outside.length >= MAX_OBJECTS || outside.includes(target)) return;
    outside.push(target);
  }
  if (!keepsVersions || !copy) return;
  let known = versions.get(target) ?? [];
  if (known.length > 0 && !known[known.length - 1].entry) {
    if (!notes) return;
    // The earlier direct write would need an entry in the middle of the log, so this object's history starts again.
    known = [];
  }
  if (!notes) {
    if (notedInRun >= MAX_OBJECTS) return;
    if (notedInRun++ === 0) afterRun(() => (notedInRun = 0));
  }
  const [keys, values] = copy(target, MAX_SLOTS) ?? [];
  if (!values) return void versions.delete(target);
  if (known.push({ entry: notes?.entry, moment: now(), keys, values }) > MAX_VERSIONS) known.shift();
  versions.set(target, known);
}

export function hasVersions(target: object): boolean {
  return versions.has(target);
}

/** Returns and forgets the object's earlier contents, the oldest first. */
export function takeVersions(target: object): EarlierContent[] {
  const known = versions.get(target) ?? [];
  versions.delete(target);
  return known;
}
