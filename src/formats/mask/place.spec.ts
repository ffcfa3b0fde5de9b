import { describe, expect, it } from 'vitest';
import { ScriptedHistory } from '../../../test/support/scripted-history';
import { diffEntry } from '../../model/diff/entry-diff';
import { toPath } from '../../model/graph/path';
import { toPlainJson } from '../plain-json';
import { Mask } from './mask';
import { DEFAULT_SECRET_WORDS } from './secret-words';

describe('the value at a place', () => {
  function saved({ recording }, place, expected) {
    const { value, count, path } = new Mask(recording, DEFAULT_SECRET_WORDS).valueAt(
      { origin: 'state', entry: recording.log.last, path: [], ...place },
      ...(expected === undefined ? [] : [expected]),
    );
    return [toPlainJson(value, 0, { indent: false }).text, count, path];
  }

  it('is masked by the keys above it', () => {
    const history = new ScriptedHistory({ auth: { token: { value: 'abc-123-xyz', n: 1 }, n: 1 } });
    for (const rest of [[], ['value'], ['n']]) {
      expect(saved(history, { path: ['auth', 'token', ...rest] })).toEqual(['"‹masked›"', 1, 'auth.token']);
    }
    expect(saved(history, { path: ['auth'] })).toEqual(['{"token":"‹masked›","n":1}', 1, 'auth']);
    expect(saved(history, { path: ['auth', 'n'] })).toEqual(['1', 0, 'auth.n']);
  });

  it('is masked by what a later entry knows', () => {
    const history = new ScriptedHistory({ draft: { text: 'abc-123-xyz' }, byId: { 'abc-123-xyz': { n: 1 } } });
    history.step('logIn', () => {}, { payload: { password: 'abc-123-xyz' }, result: ['abc-123-xyz'] });
    expect(saved(history, { entry: 0, path: ['draft'] })[0]).toBe('{"text":"‹masked›"}');
    expect(saved(history, { path: ['byId', 'abc-123-xyz'] })).toEqual(['{"n":1}', 0, 'byId']);
    expect(saved(history, { origin: 'payload', path: ['password'] })[0]).toBe('"‹masked›"');
    expect(saved(history, { origin: 'result' })[0]).toBe('["‹masked›"]');
  });

  it('is masked when it was removed from a row that has moved', () => {
    const history = new ScriptedHistory({ rows: [{ id: 1 }, { id: 2, name: 'pin', value: 77, n: 5 }] });
    history.step('drop', ({ rows }) => (rows.shift(), delete rows[0].value, delete rows[0].n));
    const rows = diffEntry(history.recording, history.recording.log.get(1));
    expect(
      rows.map(({ path, from, before }) => saved(history, { entry: from, path: toPath(path) }, before)[0]),
    ).toEqual(['{"id":1}', '"‹masked›"', '5']);
  });
});
