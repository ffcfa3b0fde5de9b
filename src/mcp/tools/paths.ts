// No reply repeats the part of a path that leads nowhere. It may be a secret, and masking it would confirm a guess.
import { parseSteps, type PathStep } from '../../model/filter/path-pattern';
import { ResolvedPath } from '../../model/filter/resolved-path';
import { ABSENT, isNode, type Value } from '../../model/graph/graph';
import { childCount, childrenOf } from '../../model/graph/path';
import { printKey, printPath } from '../../model/literal/print';
import { countOf } from '../../formats/count-of';
import { clip, listOf, Refusal } from '../reply/reply';
import { fitValue } from '../reply/values';
import { PATH_SYNTAX } from './tool';

const MAX_LISTED_KEYS = 100;
const MAX_STEPS = 1000;

/** How far a path leads. */
export interface Reached {
  /** The steps that lead somewhere. */
  steps: PathStep[];
  /** Those steps as text, with the keys that their selectors found. It is empty for the root. */
  path: string;
  value: Value;
  /** `masked`: the path ends at a masked value or inside one. Whether the rest of it exists is secret too. */
  end: 'found' | 'masked' | 'missing';
}

export function readPath(text: string): PathStep[] {
  const steps = parseSteps(text.trim());
  if (steps && steps.length <= MAX_STEPS) return steps;
  throw new Refusal(`That is not a path. A path is ${PATH_SYNTAX}`);
}

export function follow(root: Value, steps: readonly PathStep[], at: number): Reached {
  let { keys, value } = new ResolvedPath(root, steps, at);
  const isMissing = value === ABSENT;
  // A hole in a list has a key, and no value.
  for (let count = keys.length; value === ABSENT && count >= 0; count--) {
    ({ keys, value } = new ResolvedPath(root, steps.slice(0, count), at));
  }
  const end = isNode(value) && value.kind === 'masked' ? 'masked' : isMissing ? 'missing' : 'found';
  return { steps: steps.slice(0, keys.length), path: clip(printPath(keys, at), 500), value, end };
}

export function keysOf(value: Value, at: number): string {
  const keys = childrenOf(value, at, 0, MAX_LISTED_KEYS).map(({ key }) => printKey(key, at));
  return listOf(keys, { total: childCount(value, at) });
}

/** What is at the end of a path's good part. `rootName` stands for the empty path. */
export function whatIsThere({ path, value }: Reached, at: number, rootName = 'the state'): string {
  const [place, count] = [`At #${at}, ${path || rootName}`, childCount(value, at)];
  if (count === 0 || !isNode(value)) return `${place} is ${fitValue(value, at, 200)}, and has nothing inside.`;
  if (value.kind === 'map') return `${place} is a Map, which .get(key) reads. Its keys are: ${keysOf(value, at)}`;
  if (value.kind !== 'array' && value.kind !== 'set') return `${place} has these keys: ${keysOf(value, at)}`;
  return `${place} has ${countOf(count, 'item')}, [0] to [${count - 1}]: ${fitValue(value, at, 400)}`;
}
