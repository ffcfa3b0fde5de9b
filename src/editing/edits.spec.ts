import { describe, expect, it } from 'vitest';
import { PAIRS, PINIA, PINIA_ON_VUE2, VUEX4 } from '../../test/pairs';
import { openApp, sourceOf } from '../../test/support/experiments';
import { openPage } from '../../test/support/page';
import { addMember, removeMember, renameKey, setValue } from './edits';
import { sendEdit } from './running-store';

const editor =
  (source, prefix) =>
  (make, path, ...texts) =>
    sendEdit(
      source,
      make({ recording: source.recording, at: source.live.status.position, path: [...prefix, ...path] }, ...texts),
    );

describe.each(PAIRS)('$name', (pair) => {
  it('makes each kind of edit as one entry that watchers see and a jump undoes', async () => {
    const { page, source, seen, write, prefix } = await openApp(pair, () => ({
      'a.b': 1,
      a: { b: 2, c: 3 },
      list: [1, 2],
      map: new Map([
        [1, 'x'],
        ['1', 'y'],
      ]),
      set: new Set([1, 2]),
    }));
    const edit = editor(source, prefix);
    const [start, first] = [await seen(), source.recording.log.last];
    const steps = [
      [setValue, ['a.b'], ['5'], { 'a.b': 5, a: { b: 2, c: 3 } }],
      [addMember, ['a'], ['d', '{n: 1}'], { a: { b: 2, c: 3, d: { n: 1 } } }],
      [setValue, ['a', 'd', 'n'], ['2'], { a: { d: { n: 2 } } }],
      [renameKey, ['a', 'b'], ['z'], { a: { z: 2 } }],
      [removeMember, ['a', 'c'], [], {}],
      [setValue, ['list', 1], ['"two"'], { list: [1, 'two'] }],
      [addMember, ['list'], ['', '3'], { list: [1, 'two', 3] }],
      [removeMember, ['list', 0], [], { list: ['two', 3] }],
      [
        renameKey,
        ['map', { mapKey: 1 }],
        ['2'],
        {
          map: [
            [2, 'x'],
            ['1', 'y'],
          ],
        },
      ],
      [
        setValue,
        ['map', { mapKey: 2 }],
        ['"w"'],
        {
          map: [
            [2, 'w'],
            ['1', 'y'],
          ],
        },
      ],
      [removeMember, ['map', { mapKey: '1' }], [], { map: [[2, 'w']] }],
      [
        addMember,
        ['map'],
        ['true', '0'],
        {
          map: [
            [2, 'w'],
            [true, 0],
          ],
        },
      ],
      [setValue, ['set', 0], ['7'], { set: [7, 2] }],
      [addMember, ['set'], ['', '8'], { set: [7, 2, 8] }],
      [removeMember, ['set', 1], [], { set: [7, 8] }],
    ];
    for (const [make, path, texts, expected] of steps) {
      expect(await edit(make, path, ...texts)).toEqual({ refused: [], unknownClasses: [] });
      expect(await seen()).toMatchObject(expected);
    }
    expect(source.recording.log.entries.slice(first + 1).map(({ kind }) => kind)).toEqual(steps.map(() => 'edit'));
    await write((state) => state.a.z++);
    expect(JSON.stringify((await seen()).a)).toBe('{"z":3,"d":{"n":2}}');
    await source.live.command('jump', { entry: first });
    expect(await seen()).toEqual(start);
    expect(page.warnings).toEqual([]);
  });
});

it('keeps the identity of what the text leaves alone, and the class of what it changes', async () => {
  const { page, source } = await openApp(VUEX4, () => {
    class User {
      name = 'a';
    }
    const row = { id: 1 };
    return { box: { n: 1, row, run() {} }, row, user: new User(), other: null };
  });
  const edit = editor(source, []);
  page.run(() => (globalThis.before = { ...app, run: app.box.run }));
  await edit(setValue, ['box'], '{n: 2, row: {id: 1}, run: ƒ run()}');
  await edit(setValue, ['user'], 'User {name: "b"}');
  await edit(setValue, ['other'], 'User {name: "c"}');
  expect([
    ...page.run(() => [app.box.row === app.row, app.box.run === before.run, app.user === before.user, app.user.name]),
    page.run(() => app.other.constructor === app.user.constructor),
  ]).toEqual([true, true, true, 'b', true]);
});

it('refuses a key that is taken and an object that is frozen, and keeps __proto__ a key', async () => {
  const { page, source } = await openApp(VUEX4, () => ({
    a: { b: 1, c: 2 },
    set: new Set([1]),
    fixed: Object.freeze({ n: 1 }),
  }));
  const edit = editor(source, []);
  expect(() => edit(renameKey, ['a', 'b'], 'c')).toThrow('already a key "c"');
  expect(() => edit(addMember, ['set'], '', '1')).toThrow('already has 1');
  await expect(edit(setValue, ['fixed', 'n'], '2')).rejects.toThrow('frozen');
  expect(source.recording.log.last).toBe(0);
  await edit(addMember, ['a'], '__proto__', '{admin: true}');
  expect(page.run(() => `${Object.keys(app.a)} ${app.a.admin} ${{}.admin}`)).toBe('b,c,__proto__ undefined undefined');
});

it.each([PINIA, PINIA_ON_VUE2])("reaches a setup store's own variables in $name", async (pair) => {
  const page = openPage(pair);
  page.run(() => {
    kit.install(kit.pinia());
    const [n, form, big] = [Vue.ref(0), Vue.reactive({ a: 1 }), Vue.shallowRef({ deep: { n: 1 } })];
    Pinia.defineStore('app', () => ({ n, form, big }))();
    Vue.watchEffect(() => (globalThis.seen = JSON.stringify([n.value, form, big.value])));
  });
  const { source, seen } = await sourceOf(page);
  const edit = editor(source, ['app']);
  await edit(setValue, ['n'], '1');
  await edit(setValue, ['form'], '{b: 2}');
  await edit(setValue, ['big', 'deep', 'n'], '3');
  expect(await seen()).toEqual([1, { b: 2 }, { deep: { n: 3 } }]);
  await edit(setValue, [], '{n: 2, form: {b: 2}, big: 4}');
  expect(await seen()).toEqual([2, { b: 2 }, 4]);
});
