import { toPath } from '../../../model/graph/path';
import type { LibraryTraits } from '../../../model/libraries';
import type { ModuleInfo } from '../../../protocol/messages';
import type { TreeRow } from '../../ui/values/tree-rows';

export interface ModuleBadge {
  text: string;
  hint: string;
}

function badgeOf({ namespace }: ModuleInfo, { name, moduleNoun, topLevelKeysAreStores }: LibraryTraits): ModuleBadge {
  if (topLevelKeysAreStores) return { text: moduleNoun, hint: `A ${name} ${moduleNoun}` };
  if (!namespace) return { text: moduleNoun, hint: `A ${moduleNoun} without a namespace: its types have no prefix` };
  return { text: `${moduleNoun} ${namespace}`, hint: `A ${moduleNoun} whose types start with ${namespace}` };
}

/** Gives the badge of a row that holds the state of a module. */
export function moduleBadges(modules: ModuleInfo[], traits: LibraryTraits): (row: TreeRow) => ModuleBadge | undefined {
  const byPath = new Map(modules.map((module) => [JSON.stringify(module.path), badgeOf(module, traits)]));
  const deepest = modules.reduce((depth, { path }) => Math.max(depth, path.length), 0);
  return (row) => {
    if (row.page || !row.path || row.depth > 2 * deepest) return undefined;
    const path = toPath(row.path);
    return path.every((key) => typeof key === 'string') ? byPath.get(JSON.stringify(path)) : undefined;
  };
}
