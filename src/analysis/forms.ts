import { isSplice, type Change } from '../model/graph/change';
import { isNode, type Value } from '../model/graph/graph';
import { contentAt } from '../model/graph/versions';
import type { Entry } from '../model/history/entry';
import { preview } from '../model/literal/print';
import type { Recording } from '../model/recording';

export interface FormField {
  /** As the form gave it: relative to the module, or to whatever a custom mutation passes on. */
  path: string;
  value: Value;
}

/**
 * The field that a vuex-map-fields mutation set. An app may give the mutation any type, so it is known by its payload,
 * and by having written the key that the payload names.
 */
export function fieldOf(entry: Entry): FormField | undefined {
  const { kind, payload, number, changes } = entry;
  if (kind !== 'mutation' || !isNode(payload) || payload.kind !== 'object') return undefined;
  const { keys, values } = contentAt(payload, number - 1);
  if (keys.length !== 2 || !keys.includes('value')) return undefined;
  const [path, value] = [values[keys.indexOf('path')], values[keys.indexOf('value')]] as [Value, Value];
  if (typeof path !== 'string') return undefined;
  const lastKey = path.split(/[.[\]]+/).findLast(Boolean);
  const isField =
    changes.length === 0 ? /field/i.test(entry.label) : changes.some((one) => writes(one, lastKey, number));
  return isField ? { path, value } : undefined;
}

function writes(change: Change, key: string | undefined, at: number): boolean {
  if (change.node.kind === 'array') return /^\d+$/.test(key ?? '');
  return isSplice(change) ? change.addedKeys.includes(key) : contentAt(change.node, at).keys[change.position] === key;
}

/** `user.town = "Graz"` */
export function describeField(entry: Entry): string | undefined {
  const field = fieldOf(entry);
  return field && `${field.path} = ${preview(field.value, entry.number - 1)}`;
}

/** Whether `entry` goes on with the run that `previous` is in. */
export function continuesRun({ log }: Recording, previous: Entry, entry: Entry): boolean {
  const causeOf = (consequence: Entry | undefined): Entry | undefined => log.get(consequence?.cause ?? -1);
  if (areAlike(previous, entry)) return causeOf(previous)?.label === causeOf(entry)?.label;

  // A form that dispatches for each key makes a run of pairs: an action, then its one mutation.
  const isPair = (first: number): boolean => log.get(first + 1)?.cause === first;
  if (previous.number !== entry.number - 1) return false;
  if (isPair(previous.number - 1)) return areAlike(causeOf(previous), entry);
  const earlier = log.get(previous.number - 1);
  return (
    isPair(previous.number) &&
    isPair(previous.number - 2) &&
    areAlike(causeOf(earlier), previous) &&
    areAlike(earlier, entry)
  );
}

/** An entry that failed, or may still fail, is never folded away. */
function mustStayInView({ outcome }: Entry): boolean {
  return outcome?.status === 'failed' || outcome?.status === 'pending';
}

function areAlike(one: Entry | undefined, other: Entry): boolean {
  if (!one || one.kind !== other.kind || one.label !== other.label || one.past !== other.past) return false;
  if (mustStayInView(one) || mustStayInView(other)) return false;
  switch (one.kind) {
    case 'mutation':
      return fieldOf(one)?.path === fieldOf(other)?.path;
    case 'action':
    case 'event':
      return true;
    // Direct writes all have one label, so `v-model` on one field is known by the slot that it writes.
    case 'change':
      return (
        one.changes.length === other.changes.length &&
        one.changes.every(
          ({ node, position }, index) =>
            node === other.changes[index].node && position === other.changes[index].position,
        )
      );
    default:
      return false;
  }
}
