import { suspectedRange } from '../../formats/unrecorded';
import type { Difference } from '../../model/diff/diff';
import type { Entry, EntryKind } from '../../model/history/entry';
import { glanceAtEntry } from '../../model/diff/entry-diff';
import { ABSENT, isNode } from '../../model/graph/graph';
import { childrenOf, toPath, valueAt } from '../../model/graph/path';
import { preview, printPath } from '../../model/literal/print';
import type { Recording } from '../../model/recording';
import { nameOf } from '../core/entry-name';
import { plural, shorten } from './format';

export const KIND_NAMES: Record<EntryKind, string> = {
  base: 'Base state',
  mutation: 'Mutation',
  action: 'Action',
  change: 'Direct write',
  replace: 'State replaced',
  module: 'Module',
  event: 'Event',
  edit: 'Edit',
  travel: 'Travel',
};

export const MISTAKE = 'The state was written outside any mutation. Move the write into a mutation, and commit that.';
export const INFERRED = 'This cause is inferred from the pending actions and the call stack, and may be wrong.';

/** Past this many writes, working out the diff is too slow for every row in view. */
const MAX_GLANCE_WRITES = 200;
const SHORT_VALUE = 40;

export function titleOf(recording: Recording, entry: Entry): string {
  return shorten(nameOf(recording, entry)) || KIND_NAMES[entry.kind];
}

/** What is known of the moment of a write that was found afterwards. */
export function whenWritten(entry: Entry): string | undefined {
  const range = suspectedRange(entry);
  return range && `Vue missed this write. It was made in or around ${range}, and found by comparing the state later.`;
}

/** Why the entry failed, if it did. */
export function errorText({ outcome }: Entry, limit = 120): string | undefined {
  if (outcome?.status !== 'failed') return undefined;
  const { value, at } = outcome;
  if (value === ABSENT || value === '') return 'Failed';
  if (typeof value === 'string') return shorten(value, limit);
  const message = valueAt(value, ['message'], at);
  if (!isNode(value) || value.kind !== 'error' || typeof message !== 'string')
    return `Failed: ${preview(value, at, limit)}`;
  return shorten(`${value.label || 'Error'}: ${message}`, limit);
}

/** The page can correct an entry after it has been described. */
const glances = new WeakMap<Entry, { text: string; corrections: number }>();

/** A few words for an entry's row: its changes, or the payload of an action or an event. */
export function glance(recording: Recording, entry: Entry): string {
  const [known, { corrections }] = [glances.get(entry), recording];
  const text = known?.corrections === corrections ? known.text : describe(recording, entry);
  if (recording.pendingNodes === 0) glances.set(entry, { text, corrections });
  return text;
}

function describe(recording: Recording, entry: Entry): string {
  const { kind, changes, note } = entry;

  if (note || kind === 'base') return shorten(note ?? '');
  if (changes.length > MAX_GLANCE_WRITES) return plural(changes.length, 'write');
  const [first, ...others] = glanceAtEntry(recording, entry);
  if (first) return describeDifference(first) + (others.length > 0 ? `, ${others.length} more` : '');
  if (kind === 'action' || kind === 'event') return describePayload(recording, entry);
  return entry.unrecorded ? 'not recorded' : 'no change';
}

function describeDifference({ kind, path, after, to }: Difference): string {
  const where = shorten(printPath(toPath(path), to), 120) || 'state';
  if (kind === 'added') return `+ ${where}`;
  if (kind === 'removed') return `− ${where}`;
  return kind === 'reordered' ? `${where} reordered` : `${where} = ${preview(after, to, SHORT_VALUE)}`;
}

function describePayload({ traits }: Recording, { kind, payload, number }: Entry): string {
  if (payload === ABSENT || payload === undefined) return '';
  if (!traits.argumentsAreList || kind !== 'action') return preview(payload, number - 1, 80);
  const given = childrenOf(payload, number - 1, 0, 5).map(({ value }) => preview(value, number - 1, 60));
  return given.length > 0 ? `(${given.join(', ')})` : '';
}
