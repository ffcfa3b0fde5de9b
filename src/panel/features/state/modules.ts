import { toPath } from '../../../model/graph/path';
import type { Library } from '../../../model/recording';
import type { ModuleInfo } from '../../../protocol/messages';
import type { TreeRow } from '../../ui/values/tree-rows';

export interface ModuleBadge {
  text: string;
  hint: string;
}

function badgeOf({ namespace }: ModuleInfo, library: Library): ModuleBadge {
  if (library === 'pinia') return { text: 'store', hint: 'A Pinia store' };
  if (!namespace) return { text: 'module', hint: 'A module without a namespace: its types have no prefix' };
  return { text: `module ${namespace}`, hint: `A module whose types start with ${namespace}` };
}

/** Gives the badge of a row that holds the state of a Vuex module or a Pinia store. */
export function moduleBadges(modules: ModuleInfo[], library: Library): (row: TreeRow) => ModuleBadge | undefined {
  const byPath = new Map(modules.map((module) => [JSON.stringify(module.path), badgeOf(module, library)]));
  const deepest = modules.reduce((depth, { path }) => Math.max(depth, path.length), 0);
  return (row) => {
    if (row.page || !row.path || row.depth > 2 * deepest) return undefined;
    const path = toPath(row.path);
    return path.every((key) => typeof key === 'string') ? byPath.get(JSON.stringify(path)) : undefined;
  };
}
