import type { DiffPath } from '../../model/diff/diff';
import { diffStates } from '../../model/diff/entry-diff';
import { ABSENT, isNode, isPrivateKey, type Value } from '../../model/graph/graph';
import { toPath, valueAt, type Key, type Path } from '../../model/graph/path';
import { isPairList } from '../../model/graph/platform-classes';
import type { Recording } from '../../model/recording';
import { access, isNameable } from './syntax';

export interface ChangedPlace {
  path: Path;
  /** `ABSENT` for a key that is gone. */
  value: Value;
  /** The object is the one that was there before, with other members. */
  inPlace: boolean;
}

/** A way to a change that passes no private state. An object that is private may be in the store's own state too. */
function publicPath(end: DiffPath | undefined): Key[] | undefined {
  const full = toPath(end);
  if (!full.some(isPrivateKey)) return full;
  for (let link = end, length = full.length; link; link = link.parent, length--) {
    const ways = (link.alsoAt ?? []).map((other) => [...toPath(other), ...full.slice(length)]);
    const way = ways.find((path) => !path.some(isPrivateKey));
    if (way) return way;
  }
  return undefined;
}

/**
 * The places that differ between two entries, as far down as code can name them. None lies inside another, and none
 * in private state, which a test cannot reach.
 */
export function changedPlaces(recording: Recording, from: number, to: number): ChangedPlace[] {
  const places = new Map<string, ChangedPlace>();
  for (const row of diffStates(recording, from, to)) {
    const full = publicPath(row.path);
    if (!full) continue;
    const path: Key[] = [];
    let value = recording.stateAt(to);
    for (const key of full) {
      if (!isNameable(key) || !isNode(value) || value.kind === 'set' || value.kind === 'error') break;
      if (isPairList(value)) break;
      // An item that comes or goes moves the others, so the list is taken as a whole.
      if (value.kind === 'array' && path.length === full.length - 1 && /added|removed/.test(row.kind)) break;
      path.push(key);
      value = valueAt(value, [key], to);
    }
    const inPlace = value !== ABSENT && isNode(value) && value === valueAt(recording.root, path, from);
    places.set(access('', path), { path, value, inPlace });
  }
  const isInsideAnother = ({ path }: ChangedPlace): boolean => {
    let prefix = '';
    return path.some((key) => places.has(prefix) || void (prefix += access('', [key])));
  };
  return [...places.values()].filter((place) => !isInsideAnother(place));
}
