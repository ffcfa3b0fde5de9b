import { computed, shallowReactive, shallowRef, watch } from 'vue';
import { isNode } from '../../../model/graph/graph';
import { findSlot, toPath, type Key, type Path } from '../../../model/graph/path';
import type { Panel } from '../../core/panel';
import { trackArrivals } from '../../core/source';
import { formatCount } from '../format';
import { stepId } from './path-trie';
import {
  childRows,
  expandRows,
  flattenTree,
  isOpaque,
  isOpen,
  type Branch,
  type TreeOptions,
  type TreeRow,
} from './tree-rows';

const EXPAND_BUDGET = 5000;

/** A tree's rows, and what the user can do to them. All of it is reactive. */
export interface TreeState {
  readonly rows: TreeRow[];
  /** Where the keyboard is. `reveals` counts the requests to bring that into view. */
  readonly cursor: { branch: Branch | undefined; reveals: number };
  moveTo(row: TreeRow): void;
  setOpen(row: TreeRow, open: boolean): void;
  expandAll(rows: TreeRow[]): void;
  collapseAll(rows: TreeRow[]): void;
  /** Opens the way from a row down a path, and moves there. Gives the row, if the whole path exists. */
  reveal(from: TreeRow, path: Path): TreeRow | undefined;
}

export function useTreeState(
  { sources, contributions, messages }: Panel,
  top: (options: TreeOptions) => TreeRow[],
  opensAtFirst?: TreeOptions['opensAtFirst'],
): TreeState {
  const edits = shallowRef(0);
  const cursor = shallowReactive<TreeState['cursor']>({ branch: undefined, reveals: 0 });
  const readLive = contributions.find((contribution) => contribution.readLive)?.readLive;

  const rows = computed(() => {
    void edits.value;
    if (sources.picked) trackArrivals(sources.picked);
    const options = { canReadLive: !!readLive && !!sources.picked?.live, opensAtFirst };
    return flattenTree(top(options), options);
  });

  async function loadLive({ branch, value, liveUnder, path }: TreeRow): Promise<void> {
    const origin = liveUnder?.value ?? value;
    if (!readLive || !sources.picked || !isOpaque(value) || !isOpaque(origin)) return;
    const live: Branch['live'] = (branch.live = { origin: value });
    try {
      live.value = await readLive(
        sources.picked,
        origin,
        liveUnder ? toPath(path).slice(toPath(liveUnder.path).length) : [],
      );
    } catch (error) {
      live.error = error instanceof Error ? error.message : String(error);
    }
    edits.value++;
  }

  // The page is read only when the user asks, so a branch closes when another object takes its place.
  watch(rows, () => {
    const replaced = rows.value.filter(
      (row) => isOpen(row) && isOpaque(row.value) && row.branch.live?.origin !== row.value,
    );
    if (replaced.length > 0) collapseAll(replaced);
  });

  function collapseAll(targets: TreeRow[]): void {
    for (const { branch } of targets) branch.collapse();
    edits.value++;
  }

  function moveTo(row: TreeRow): void {
    cursor.branch = row.branch;
    cursor.reveals++;
  }

  return {
    get rows() {
      return rows.value;
    },
    cursor,
    moveTo,
    collapseAll,
    setOpen(row, open) {
      row.branch.open = open;
      if (open) void loadLive(row);
      edits.value++;
    },
    expandAll(targets) {
      if (!expandRows(targets, EXPAND_BUDGET))
        messages.notify(`Opened the nearest ${formatCount(EXPAND_BUDGET)} rows. Expand a branch to see all of it.`);
      edits.value++;
    },
    reveal(from, path) {
      let [row, steps] = [from, 0];
      while (steps < path.length) {
        const next = childToward(row, path[steps]);
        if (!next) break;
        row.branch.open = true;
        row = next;
        if (!row.page) steps++;
      }
      edits.value++;
      moveTo(row);
      return steps === path.length ? row : undefined;
    },
  };
}

/** The child row that is this key's, or the page that holds it. */
function childToward(row: TreeRow, key: Key): TreeRow | undefined {
  const children = childRows(row);
  if (!children[0]?.page) return children.find(({ path }) => path && stepId(path.key) === stepId(key));
  const slot = isNode(row.value) ? findSlot(row.value, key, row.at) : undefined;
  if (slot && slot.node !== row.value) return children.at(-1);
  return slot && children.find(({ page }) => page && slot.position < page[1]);
}
