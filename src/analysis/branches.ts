import { isNode, type GraphNode, type Value } from '../model/graph/graph';
import { keyOfSlot, type Path } from '../model/graph/path';
import { contentAt, unwrap } from '../model/graph/versions';

export interface MeasuredBranch {
  path: Path;
  /** How many values it holds, at any depth, itself included. */
  values: number;
  /** An estimate for comparing branches, not a measure of the page's memory. */
  bytes: number;
  children: MeasuredBranch[];
}

const SLOT_BYTES = 8;
const OBJECT_BYTES = 32;
const MAX_DEPTH = 4;
/** An object with more keys than this is a table, and its keys are rows, not branches. */
const MAX_KEYS = 300;
const SLOTS_PER_PAUSE = 4000;

/** Sizes the state at an entry, pausing now and then. A shared object counts once, at its shortest path. */
export function* measureBranches(root: Value, at: number): Generator<void, MeasuredBranch> {
  const branches: MeasuredBranch[] = [];
  const owners = new Map<GraphNode, MeasuredBranch>();
  /** The nodes that are a branch's own value. */
  const heads = new Set<Value>();
  const add = (wrapped: Value, branch: MeasuredBranch): void => {
    const value = unwrap(wrapped, at);
    branch.values++;
    branch.bytes += SLOT_BYTES + (typeof value === 'string' ? value.length : 0);
    if (!isNode(value) || owners.has(value)) return;
    owners.set(value, branch);
    if (branch.values === 1) heads.add(value);
  };
  const open = (path: Path): MeasuredBranch => branches[branches.push({ path, values: 0, bytes: 0, children: [] }) - 1];

  add(root, open([]));
  let slots = 0;
  // A Map's iterator also visits what is added meanwhile, which makes this breadth first.
  for (const [node, branch] of owners) {
    const { keys, values } = contentAt(node, at);
    const { path, children } = branch;
    const isSmall = values.length <= MAX_KEYS || path.length === 0;
    const splits = node.kind === 'object' && heads.has(node) && path.length < MAX_DEPTH && isSmall;
    branch.bytes += OBJECT_BYTES;
    values.forEach((value, position) => {
      if (splits) children.push(open([...path, keyOfSlot(node, keys, position)]));
      add(value, splits ? children[position] : branch);
    });
    if (node.kind === 'map') for (const key of keys) add(key, branch);
    if (node.extras) add(node.extras, branch);
    slots += values.length + 1;
    if (slots < SLOTS_PER_PAUSE) continue;
    slots = 0;
    yield;
  }
  for (const branch of branches.toReversed()) {
    for (const child of branch.children.sort((a, b) => b.bytes - a.bytes)) {
      branch.values += child.values;
      branch.bytes += child.bytes;
    }
  }
  return branches[0];
}

/** The `count` largest branches below the root, each followed by its own. */
export function largestBranches(root: MeasuredBranch, count: number): MeasuredBranch[] {
  const flatten = ({ children }: MeasuredBranch): MeasuredBranch[] =>
    children.slice(0, count).flatMap((child) => [child, ...flatten(child)]);
  const all = flatten(root);
  const largest = new Set(all.toSorted((a, b) => b.bytes - a.bytes).slice(0, count));
  return all.filter((branch) => largest.has(branch));
}
