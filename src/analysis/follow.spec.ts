import { expect, it } from 'vitest';
import { scriptRecording } from '../../test/scripted-recording';
import { printSteps } from '../model/filter/path-pattern';
import { canFollow, followSteps } from './follow';

const state = { lists: [{ id: 'a', rows: [{ id: 1, n: 0 }, { id: 2 }, { id: 2 }, { n: 0 }, 5] }], user: { id: 1 } };
const { recording, idOf } = scriptRecording(state);
const { rows } = state.lists[0];
const follow = (...steps) => printSteps(followSteps(recording.root, steps, 0));

it('names each listed object by its id, or by its identity where no id tells it apart', () => {
  expect(follow('lists', 0, 'rows', 0, 'n')).toBe('lists[id="a"].rows[id=1].n');
  expect(follow('lists', 0, 'rows', 2)).toBe(`lists[id="a"].rows[#${idOf(rows[2])}]`);
  expect(follow('lists', '0', 'rows', 3)).toBe(`lists[id="a"].rows[#${idOf(rows[3])}]`);
  expect(follow('lists', 0, 'rows', 4)).toBe('lists[id="a"].rows[4]');
});

it('is offered only where a position could be replaced', () => {
  const paths = [['lists', 0, 'id'], ['user', 'id'], ['lists'], ['lists', 9], ['lists', { field: 'id', equals: 'a' }]];
  expect(paths.map((steps) => canFollow(recording.root, steps, 0))).toEqual([true, false, false, false, false]);
});
