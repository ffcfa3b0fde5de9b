import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { materialize } from '../model/graph/materialize';
import { readFile } from './read-file';

const sample = (name) => readFileSync(`test/samples/${name}`, 'utf8');
const inPieces = (text) => text.match(/.{1,524288}/gs).join();

async function read(text, name = 'file') {
  const [store] = await readFile(new Blob([text]), name);
  return { ...store, state: materialize(store.recording.stateAt(0), 0, { leaf: (node) => node.label }) };
}

describe('a Vue devtools 5 export', () => {
  it('gives back each kind of value', async () => {
    expect(await read(sample('vue5-plain.txt'))).toMatchObject({ source: 'vue5', notes: [] });
    expect((await read(sample('vue5-plain.txt'))).state).toStrictEqual({
      count: 7,
      town: '杭州',
      gone: undefined,
      ratio: NaN,
      top: Infinity,
      at: new Date('2020-01-02T03:04:05Z'),
      re: /a+/gi,
      tags: new Set(['x']),
      byId: new Map([[7, 'seven']]),
      cart: { items: [{ id: 1, qty: 2 }] },
    });
  });

  it('links a cycle, with or without the leading space', async () => {
    for (const text of [sample('vue5-cyclic.txt'), sample('vue5-cyclic.txt').trim()]) {
      const { state } = await read(text);
      expect(state.tree.kids[0].parent).toBe(state.tree);
      expect([state.count, state.tree.name, state.tree.kids[0].age]).toEqual([7, 'root', undefined]);
    }
  });

  it('accepts only the four native names, and never takes the markup', async () => {
    const lookalikes = ['[native Function alert(1)]', '[native RegExp /(/]', '[native Date soon]'];
    const values = [
      '[native Error no]',
      '[native Symbol Symbol(d)]',
      { _custom: { type: 'function', display: '<b>' } },
    ];
    const { state } = await read(JSON.stringify({ lookalikes, values }));
    expect(state).toEqual({ lookalikes, values: [new Error('no'), 'Symbol(d)', '‹function›'] });
  });

  it('says which data is missing', async () => {
    const rows = { _isArray: true, length: 6000, items: [1, 2] };
    const { state, notes } = await read(
      JSON.stringify({ rows, essay: `${'x'.repeat(10_000)}... (12345 total length)` }),
    );
    expect(state.rows).toEqual([1, 2]);
    expect(notes.join()).toMatch(/rows has only 2 of its 6000 items.*essay has only 10000 of its 12345 characters/);
  });

  it.each([0, 1, 2, 3])('drops the stray commas wherever they fall (%i)', async (shift) => {
    const state = {
      pad: 'x'.repeat(shift),
      rows: Array(4000).fill(['y'.repeat(shift % 2 ? 290 : 1), ...Array(70).fill(123)]),
    };
    expect((await read(`${inPieces(JSON.stringify(state))}\r\n`)).state).toEqual(state);
  });

  it('counts the lost space of a long table', async () => {
    const text = inPieces(` ${JSON.stringify([{ self: 0, rows: 1 }, [2], ...Array(100).fill('z'.repeat(9000))])}`);
    expect((await read(text.trim())).state.rows).toEqual(['z'.repeat(9000)]);
    expect((await read(text)).source).toBe('vue5');
  });
});

describe('plain JSON', () => {
  it('stays as it is', async () => {
    const { state, source, recording } = await read(sample('pinia-state.json'), 'pinia-state.json');
    expect([state, source, recording.library]).toEqual([JSON.parse(sample('pinia-state.json')), 'json', 'pinia']);
  });

  it('keeps a comma at the very place when Vue devtools cannot have written the file', async () => {
    const state = { text: ','.repeat(600_000) };
    expect(await read(JSON.stringify(state))).toMatchObject({ state, source: 'json' });
  });

  it('says so when the comma could be either', async () => {
    const state = { texts: Array(70).fill(','.repeat(9000)) };
    const { notes, verbatim } = await read(JSON.stringify(state));
    expect(notes[0]).toContain('comma');
    expect(materialize(verbatim)).toEqual(state);
  });
});
