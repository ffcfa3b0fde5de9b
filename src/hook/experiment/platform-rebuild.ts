import type { NodeKind } from '../../model/graph/graph';
import { PAIR_LISTS, recipeFor } from '../../model/graph/platform-classes';
import { defineValue, ownValue } from '../natives';
import { classify } from '../nodes/classify';
import { isNative } from '../platform/members';
import { writePairs } from '../travel/platform-write';

/** A built-in function by its dotted name, such as `File`. Throws if the page has replaced the function. */
function builtIn(name: string): (...args: unknown[]) => object {
  const found = name.split('.').reduce<unknown>((holder, key) => ownValue(Object(holder), key), globalThis);
  if (!isNative(found)) throw new TypeError(`This page has no ${name}.`);
  return found as () => object;
}

/** A real object of the browser's class `name` with these slots, if a script can make one. */
export function rebuildPlatform(name: string, kind: NodeKind, slots: Map<unknown, unknown>): object | undefined {
  try {
    return kind === 'map' ? rebuildPairs(name, slots) : rebuildFields(name, slots);
  } catch {
    // A value was masked or mistyped, or this browser lacks the class.
    return undefined;
  }
}

function rebuildPairs(name: string, slots: Map<unknown, unknown>): object | undefined {
  if (!PAIR_LISTS.includes(name)) return undefined;
  const made: object = Reflect.construct(builtIn(name), []);
  const { platform } = classify(made);
  if (platform) writePairs(platform, made, slots);
  return platform && made;
}

function rebuildFields(name: string, slots: Map<unknown, unknown>): object | undefined {
  const recipe = recipeFor(name, slots);
  if (!recipe || recipe.fields.some((field) => slots.get(field) === undefined)) return undefined;
  const callee = builtIn(recipe.callee);
  const made: object = recipe.isConstructor ? Reflect.construct(callee, recipe.args) : callee(...recipe.args);
  for (const [key, value] of slots as Map<string, unknown>)
    if (!recipe.fields.includes(key)) defineValue(made, key, value);
  return made;
}
