import { computed, watch, type Ref } from 'vue';
import type { Difference } from '../../../model/diff/diff';
import type { Value } from '../../../model/graph/graph';
import { childCount, toPath, type PathLink } from '../../../model/graph/path';
import { printPath } from '../../../model/literal/print';
import type { Panel } from '../../core/panel';
import { trackArrivals, type Source } from '../../core/source';
import { markDifferences } from '../../ui/values/marks';
import { stepId } from '../../ui/values/path-trie';
import { Branch, childRows, isOpaque, seedRow, type TreeRow } from '../../ui/values/tree-rows';
import { useTreeState, type TreeState } from '../../ui/values/tree-state';
import { makePin, resolvePin } from './pins';
import type { SearchResult } from './search';
import { tabStateOf } from './tab-state';
import { useSearch } from './use-search';

/** The top level starts open unless that would bury it. */
const FEW_KEYS = 16;
const FEW_CHILDREN = 30;

export interface StateTrees {
  main: TreeState;
  pinned: TreeState;
  /** The hidden row above the main tree's top level. */
  root: Readonly<Ref<TreeRow>>;
  /** The changes that led to this state. */
  changes: Readonly<Ref<Difference[]>>;
  query: Ref<string>;
  found: Readonly<Ref<SearchResult | undefined>>;
  isSearching: Readonly<Ref<boolean>>;
  isPinned(row: TreeRow): boolean;
  togglePin(row: TreeRow): void;
}

export function useStateTrees(panel: Panel, source: Source, at: () => number): StateTrees {
  const { branches, pinBranches, query, pins } = tabStateOf(panel, source);
  const state = (): Value => {
    trackArrivals(source);
    return source.recording.stateAt(at());
  };
  // An action that shows its mutations' changes has the state from before them, so those changes are not marked.
  const changes = computed(() => panel.changes.value.filter(({ to }) => to === at()));
  const marks = computed(() => markDifferences(changes.value));
  const { result: found, isBusy } = useSearch(() => ({ query: query.value.trim(), root: state(), at: at() }));

  // A search opens its own branches, and leaves the user's as they were.
  let searchBranches = new Branch();
  watch(
    () => found.value?.query,
    () => (searchBranches = new Branch()),
    { flush: 'sync' },
  );

  const root = computed(() => {
    const only = query.value.trim() ? found.value?.found : undefined;
    const seed = { label: '', path: undefined, at: at(), marks: marks.value };
    return seedRow({ ...seed, value: state(), branch: only ? searchBranches : branches, only }, {}, -1);
  });

  const main = useTreeState(
    panel,
    (options) => {
      if (root.value.only?.children.size === 0) return [];
      return root.value.expandable ? childRows(root.value, options) : [{ ...root.value, depth: 0 }];
    },
    (row) =>
      row.depth === 0 &&
      !row.only &&
      !row.page &&
      !isOpaque(row.value) &&
      row.siblings <= FEW_KEYS &&
      childCount(row.value, row.at) <= FEW_CHILDREN,
  );

  const store = source.recording.library;
  const ownPins = computed(() => pins.value.filter((pin) => pin.store === store));
  const pinned = useTreeState(panel, (options) =>
    ownPins.value.map((pin, index) => {
      const { path, value } = resolvePin(pin, state(), at());
      const seed = {
        branch: pinBranches.child(pin.label),
        label: pin.label,
        path: path.reduce<PathLink | undefined>((parent, key) => ({ parent, key }), undefined),
        marks: path.reduce((trie, key) => trie?.children.get(stepId(key)), marks.value),
      };
      return { ...seedRow({ ...seed, value, at: at() }, options), position: index + 1, siblings: ownPins.value.length };
    }),
  );

  const pinAt = (row: TreeRow) => {
    // A pin whose value is gone may have no whole path.
    const label = row.depth === 0 && pinned.rows.includes(row) ? row.label : printPath(toPath(row.path), row.at);
    return ownPins.value.find((pin) => pin.label === label);
  };

  return {
    main,
    pinned,
    root,
    changes,
    query,
    found,
    isSearching: isBusy,
    isPinned: (row) => !!pinAt(row),
    togglePin(row) {
      const pin = pinAt(row);
      pins.value = pin
        ? pins.value.filter((other) => other !== pin)
        : [...pins.value, makePin(store, toPath(row.path), row.at)];
    },
  };
}
