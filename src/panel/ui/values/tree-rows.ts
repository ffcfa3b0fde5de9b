import { isNode, type GraphNode, type Value } from '../../../model/graph/graph';
import { childCount, childrenOf, valueAt, type Child, type PathLink } from '../../../model/graph/path';
import { printKey } from '../../../model/literal/print';
import { stepId, type PathTrie } from './path-trie';

export const PAGE_SIZE = 100;

export type Mark = 'added' | 'changed' | 'reordered';

/**
 * The tree's state at one path, such as being open. It outlasts the rows, so branches stay open from entry to entry.
 */
export class Branch {
  private static count = 0;
  readonly id = Branch.count++;
  /** `undefined` until it has been seen. */
  open: boolean | undefined = undefined;
  /** For a value that is kept by reference: the content read from the page, or why the read failed. */
  live: { origin: GraphNode; value?: Value; error?: string } | undefined = undefined;
  private children: Map<string, Branch> | undefined = undefined;

  child(id: string): Branch {
    this.children ??= new Map();
    let child = this.children.get(id);
    if (!child) this.children.set(id, (child = new Branch()));
    return child;
  }

  collapse(): void {
    this.open = false;
    this.children = undefined;
  }
}

export interface TreeRow {
  branch: Branch;
  parent: TreeRow | undefined;
  /** 0 at the top. */
  depth: number;
  /** Empty for a lone value. */
  label: string;
  path: PathLink | undefined;
  value: Value;
  at: number;
  /** The row stands for these children of `value`, the end not included. */
  page?: [start: number, end: number];
  expandable: boolean;
  /** Counted from 1, among `siblings` rows. */
  position: number;
  siblings: number;
  /** The changes at and below this row. */
  marks?: PathTrie<Mark>;
  /** Only the children on these paths are listed. */
  only?: PathTrie<true>;
  /** The row is part of the live content of this row. */
  liveUnder?: TreeRow;
}

export interface TreeOptions {
  /** Whether what is kept by reference can be opened. */
  canReadLive?: boolean;
  /** Asked once about each branch. */
  opensAtFirst?(row: TreeRow): boolean;
}

export type TreeSeed = Pick<TreeRow, 'branch' | 'label' | 'path' | 'value' | 'at' | 'marks' | 'only'>;

export function isOpaque(value: Value): value is GraphNode {
  return isNode(value) && value.kind === 'opaque';
}

/** A row that stands on its own. With `depth` -1 it is a hidden root. */
export function seedRow(seed: TreeSeed, options: TreeOptions = {}, depth = 0): TreeRow {
  const expandable = childCount(seed.value, seed.at) > 0 || (!!options.canReadLive && isOpaque(seed.value));
  return { ...seed, parent: undefined, depth, expandable, position: 1, siblings: 1 };
}

export function childRows(parent: TreeRow, options: TreeOptions = {}): TreeRow[] {
  const live = isOpaque(parent.value) && parent.branch.live?.origin === parent.value ? parent.branch.live : undefined;
  const [value, at]: [Value, number] = live ? [live.value, 0] : [parent.value, parent.at];
  const inherited = { parent, depth: parent.depth + 1, liveUnder: parent.liveUnder ?? (live && parent) };
  const [start, end] = parent.page ?? [0, childCount(value, at)];
  const only = parent.only?.children.size ? parent.only.children : undefined;

  const rows: TreeRow[] = [];
  if (!only && end - start > PAGE_SIZE) {
    let size = PAGE_SIZE;
    while (size * PAGE_SIZE < end - start) size *= PAGE_SIZE;
    for (let from = start; from < end; from += size) {
      const page: TreeRow['page'] = [from, Math.min(from + size, end)];
      const seed = { ...parent, branch: parent.branch.child(`p${from}+${size}`), label: `[${from} … ${page[1] - 1}]` };
      rows.push({ ...seed, ...inherited, value, at, page, expandable: true });
    }
  } else {
    // Children's branches hang on the list and not on a page of it, so they stay open when the list grows into pages.
    let owner = parent;
    while (owner.page && owner.parent) owner = owner.parent;
    const children: Child[] = only
      ? [...only.values()].flatMap(({ key }) => (key === undefined ? [] : { key, value: valueAt(value, [key], at) }))
      : withObjectKeys(childrenOf(value, at, start, end), start);
    for (const { key, value: child } of children) {
      const id = stepId(key);
      const seed = { branch: owner.branch.child(id), label: printKey(key, at), path: { parent: parent.path, key } };
      const tries = { marks: parent.marks?.children.get(id), only: only?.get(id) };
      rows.push({ ...seedRow({ ...seed, ...tries, value: child, at }, options), ...inherited });
    }
  }
  rows.forEach((row, index) => ([row.position, row.siblings] = [index + 1, rows.length]));
  return rows;
}

/** A Map's key that is an object gets a row of its own, so that it can be opened. */
function withObjectKeys(children: Child[], start: number): Child[] {
  return children.flatMap((child, index) => {
    const key = typeof child.key === 'object' && 'mapKey' in child.key ? child.key.mapKey : undefined;
    return isNode(key) && key.kind !== 'symbol' ? [{ key: { keyAt: start + index }, value: key }, child] : child;
  });
}

export function isOpen(row: TreeRow): boolean {
  return row.expandable && row.branch.open === true;
}

/** The visible rows, in order. Closed branches are not walked. */
export function flattenTree(top: TreeRow[], options: TreeOptions = {}): TreeRow[] {
  const rows: TreeRow[] = [];
  const waiting = top.toReversed();
  for (let row = waiting.pop(); row; row = waiting.pop()) {
    rows.push(row);
    if (row.expandable) row.branch.open ??= !!row.only?.children.size || options.opensAtFirst?.(row) === true;
    if (isOpen(row)) for (const child of childRows(row, options).reverse()) waiting.push(child);
  }
  return rows;
}

/** Opens all below these rows, nearest first, except cycles. Returns false if the budget of rows ran out. */
export function expandRows(top: TreeRow[], budget: number): boolean {
  const queue = [...top];
  for (const row of queue) {
    if (!row.expandable || isOpaque(row.value) || cycleStart(row)) continue;
    if (queue.length >= budget) return false;
    row.branch.open = true;
    queue.push(...childRows(row));
  }
  return true;
}

/** The ancestor row that holds the same object as this row, if this row closes a cycle. */
export function cycleStart(row: TreeRow): TreeRow | undefined {
  if (!isNode(row.value) || row.page) return undefined;
  let above = row.parent;
  while (above && (above.page || above.value !== row.value)) above = above.parent;
  return above;
}
