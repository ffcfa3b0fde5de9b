import assert from 'node:assert/strict';
import type { Difference } from '../../src/model/diff/diff';
import { ABSENT, isKeyed, isLeaf, isNode, isPrivateKey } from '../../src/model/graph/graph';
import { toPath } from '../../src/model/graph/path';
import { contentAt, unwrap } from '../../src/model/graph/versions';

const NO_SLOTS = { keys: [], values: [] };
const isOwn = (row, kind) => row.steps.length === 1 && row.kind === kind;
const isNamed = ({ steps: [step] }) => typeof step === 'string';

/** Private state has its slot before it has a value. */
const filled = ({ keys, values }) => ({
  keys: keys.filter((_, position) => values[position] !== ABSENT),
  values: values.filter((value) => value !== ABSENT),
});

/**
 * Applies a diff's rows to the state at `from`, and throws unless that gives the state at `to`. A shared object is
 * listed under one of its paths, so what the rows leave alone is compared last, given the objects that they explain.
 */
export function assertDiffApplies(root, rows: Difference[], from: number, to: number) {
  const explained = new Map();
  const untouched = [];
  const isNew = (before, after) => {
    const partners = explained.get(before) ?? explained.set(before, new Set()).get(before);
    return !partners.has(after) && partners.add(after);
  };

  function apply(old, now, rows) {
    const [before, after] = [unwrap(old, from), unwrap(now, to)];
    const whole = rows.find((row) => row.steps.length === 0 && row.kind !== 'reordered');
    if (whole) {
      assert(Object.is(whole.before, before) && Object.is(whole.after, after), 'a row has the wrong values');
      const isTimeless = isNode(after) && (after.kind === 'date' || after.kind === 'regexp');
      assert(!Object.is(before, after) || isTimeless, 'a row shows no change');
      if (!isTimeless || before?.kind !== after.kind) return;
    } else if (rows.length === 0) return void untouched.push([before, after]);
    isNew(before, after);
    applyInside(
      before,
      after,
      rows.filter((row) => row !== whole),
      Boolean(whole),
    );
  }

  function applyInside(before, after, rows, onlyNamed = false) {
    assert(before.kind === after.kind && before.label === after.label, 'a change of kind is not shown');
    const hasNamed = after.kind !== 'object' && after.kind !== 'error';
    const isForNamed = (row) =>
      row.steps.length === 0
        ? row.after === after.extras
        : isPrivateKey(row.steps[0]) || (hasNamed && isNamed(row) && row.steps[0] !== 'length');
    const content = (node, at) => (node ? contentAt(node, at) : NO_SLOTS);
    const own = rows.filter((row) => !isForNamed(row));
    if (!onlyNamed) applySlots(after.kind, content(before, from), content(after, to), own);
    applySlots(
      'object',
      filled(content(before.extras, from)),
      filled(content(after.extras, to)),
      rows.filter(isForNamed),
    );
  }

  function applySlots(kind, old, now, rows) {
    const positionIn = ({ keys }, [step]) => {
      if (typeof step === 'number') return step;
      if (step.keyAt !== undefined) return step.keyAt;
      return keys.findIndex((key) => Object.is(key, kind === 'map' ? step.mapKey : step));
    };
    const length = kind === 'array' && rows.find((row) => row.steps[0] === 'length');
    if (length) assert.deepEqual([length.before, length.after], [old.values.length, now.values.length]);
    const removals = rows.filter((row) => isOwn(row, 'removed'));
    const moves = rows.flatMap((row) => (row.steps.length === 0 ? row.moves : []));
    const gone = new Set([...removals.map((row) => positionIn(old, row.steps)), ...moves.map((move) => move.from)]);
    for (const row of removals) assert(Object.is(row.before, unwrap(old.values[positionIn(old, row.steps)], from)));
    const staying = [...old.values.keys()].filter((position) => !gone.has(position));
    const byPosition = new Map();
    for (const row of rows) {
      if (row.steps.length === 0 || row === length || isOwn(row, 'removed')) continue;
      const position = positionIn(now, row.steps);
      assert(position >= 0 && position < now.values.length, 'a row has a path that leads nowhere');
      byPosition.set(position, [...(byPosition.get(position) ?? []), row]);
    }
    const inside = (rows) => rows.map((row) => ({ ...row, steps: row.steps.slice(1) }));
    now.values.forEach((value, position) => {
      const here = byPosition.get(position) ?? [];
      if (here.some((row) => isOwn(row, 'added'))) return assert(Object.is(here[0].after, unwrap(value, to)));
      const source = moves.find((move) => move.to === position)?.from ?? staying.shift();
      if (source === undefined) return assert(length && value === ABSENT, 'an addition is not shown');
      const isForKey = (row) => row.steps[0].keyAt !== undefined;
      if (isKeyed(kind)) apply(old.keys[source], now.keys[position], inside(here.filter(isForKey)));
      apply(old.values[source], value, inside(here.filter((row) => !isForKey(row))));
    });
    assert(
      staying.every((position) => length && old.values[position] === ABSENT),
      'a removal is not shown',
    );
  }

  apply(
    root,
    root,
    rows.map((row) => ({ ...row, steps: toPath(row.path) })),
  );
  for (const [before, after] of untouched) {
    if (!isNode(before) || !isNode(after) || isLeaf(after.kind))
      assert(Object.is(before, after), 'a change is not shown');
    else if (isNew(before, after)) applyInside(before, after, []);
  }
}
