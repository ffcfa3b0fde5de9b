import { isNode } from '../../model/graph/graph';
import { encodeKey, type BreakCondition, type WirePath } from '../../protocol/inspect-commands';
import type { RecorderObserver } from '../history/observer';
import { ANY_KEY } from '../nodes/marks';
import { pushChildren, type ShadowNode } from '../nodes/node';
import type { WatchedStore } from '../travel/watched-store';
import { followPath, type LiveTrail } from './trail';

/** The debugger shows this function's name on top of the app's frames, and the hook's minified code says nothing. */
export function pauseInDebugger(label: string): void {
  const name = `Storescope paused on ${label}`;
  ({
    [name](): void {
      // eslint-disable-next-line no-debugger -- this is the feature
      debugger;
    },
  })[name]();
}

/** Calls `hit` inside the app's own call, whenever the condition is met. */
export function observeCondition(store: WatchedStore, condition: BreakCondition, hit: () => void): RecorderObserver {
  if ('path' in condition) return observePath(store, condition.path, hit);
  return {
    opened({ kind, label }) {
      if (kind === condition.kind && label === condition.type) hit();
    },
  };
}

/** A path is written when its own slot is, or a slot on the way there, or any slot inside its value. */
function observePath(store: WatchedStore, path: WirePath, hit: () => void): RecorderObserver {
  const { shadow } = store;
  let trail: LiveTrail;
  let inside: Set<ShadowNode>;
  let isEditing = false;

  // Any write of the app's to these nodes ends the breakpoint, so only an edit or a jump can put them out of date.
  function findTargets(): void {
    trail = followPath(shadow.root, path);
    inside = new Set();
    const stack = isNode(trail.value) ? [trail.value as ShadowNode] : [];
    for (let node; (node = stack.pop());) if (!inside.has(node) && inside.add(node)) pushChildren(node, stack);
  }

  function isOnTrail(node: ShadowNode, key: unknown, from: number): boolean {
    if (!trail.holders.has(node)) return false;
    const step = trail.holders.get(node);
    if (step === undefined) return true;
    if (node.kind !== 'array' || (key !== ANY_KEY && key !== 'length')) {
      return key === ANY_KEY || encodeKey(shadow.reader.value(key)) === step;
    }
    const index = Number(step.slice('string:'.length));
    return index >= from && (key === ANY_KEY || index < node.values.length);
  }

  findTargets();
  return {
    opened: ({ kind }) => void (isEditing ||= kind === 'edit'),
    written(node, key, from) {
      if (!isEditing && (inside.has(node) || isOnTrail(node, key, from))) hit();
    },
    closed({ kind, changes }) {
      if (kind === 'edit') {
        isEditing = false;
        return findTargets();
      }
      // A write that Vue did not see is found when its entry ends, with the app's commit or action still on the stack.
      const touches = (among: { has(node: ShadowNode): boolean }): boolean =>
        changes.some(({ node }) => among.has(node as ShadowNode));
      const isReplaced = touches(trail.holders) && !Object.is(followPath(shadow.root, path).value, trail.value);
      if (!isEditing && (isReplaced || touches(inside))) hit();
    },
    jumped: findTargets,
  };
}
