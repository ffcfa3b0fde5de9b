import type { Difference, DiffPath } from '../../../model/diff/diff';
import { childrenOf } from '../../../model/graph/path';
import { PathTrie, stepId, trieBuilder } from './path-trie';
import { PAGE_SIZE, type Mark, type TreeRow } from './tree-rows';

export interface RowMark {
  kind: Mark | 'inside';
  sign: string;
  words: string;
}

const LOOKS: Record<RowMark['kind'], Omit<RowMark, 'kind'>> = {
  added: { sign: '+', words: 'Added' },
  changed: { sign: '~', words: 'Changed' },
  reordered: { sign: '↕', words: 'Reordered' },
  inside: { sign: '•', words: 'Changed inside' },
};

/** Where in the state the differences are; `undefined` if there are none. */
export function markDifferences(differences: readonly Difference[]): PathTrie<Mark> | undefined {
  if (differences.length === 0) return undefined;
  const root = new PathTrie<Mark>();
  const placeOf = trieBuilder(root);
  const steps = new Set<DiffPath>();
  for (const { kind, path } of differences) {
    // A removed value has no row, and its position now belongs to another value, so its parent gets the mark.
    const marked = kind === 'removed' ? path?.parent : path;
    const place = placeOf(marked);
    if (kind !== 'removed') place.tag = kind;
    for (let step = marked; step && !steps.has(step); step = step.parent) steps.add(step);
  }
  // A shared object has changed in every place that holds it.
  for (const step of steps) {
    for (const alias of step.alsoAt ?? []) placeOf(alias.parent).children.set(stepId(alias.key), placeOf(step));
  }
  return root;
}

export function rowMark({ marks, page, value, at }: TreeRow): RowMark | undefined {
  if (!marks) return undefined;
  if (page) {
    const isInPage = ({ key }: PathTrie<Mark>): boolean => typeof key === 'number' && key >= page[0] && key < page[1];
    const [sample] = childrenOf(value, at, page[0], page[0] + 1);
    const holdsChange =
      typeof sample?.key === 'number' && marks.children.size < PAGE_SIZE
        ? [...marks.children.values()].some(isInPage)
        : childrenOf(value, at, ...page).some(({ key }) => marks.children.has(stepId(key)));
    if (!holdsChange) return undefined;
  }
  const kind = (page ? undefined : marks.tag) ?? 'inside';
  return { kind, ...LOOKS[kind] };
}
