import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { randomHistory } from '../../../test/support/random-history';
import { Ref, ScriptedHistory } from '../../../test/support/scripted-history';
import { diffEntry } from '../../model/entry-diff';
import { materialize } from '../../model/materialize';
import { print } from '../../model/print';
import { readFile } from '../read-file';
import { writeRecordings } from '../recording-file';
import { Mask } from './mask';
import { DEFAULT_SECRET_WORDS, secretNameTest } from './secret-words';

async function exported({ recording }) {
  const { file, masked } = writeRecordings([{ name: 'Vuex', recording }], { secretWords: DEFAULT_SECRET_WORDS });
  const [{ recording: copy }] = await readFile(file, 'file');
  return {
    masked,
    copy,
    text: await file.text(),
    state: (entry = copy.log.last) => print(copy.stateAt(entry), entry),
    payload: (entry) => print(copy.log.get(entry).payload, entry - 1),
  };
}

const PREFIXES = [...'Zq9#kw7!'].map((_, index) => 'Zq9#kw7!'.slice(0, index + 1));

describe('secret names', () => {
  const isSecret = secretNameTest([...DEFAULT_SECRET_WORDS, '密码']);
  it.each(['password', 'newPassword2', 'ACCESS_TOKEN', 'x-api-key', 'apikey', 'Authorization', 'userSSN', '用户密码'])(
    '%s is one',
    (name) => expect(isSecret(name)).toBe(true),
  );
  it.each(['author', 'className', 'key', 'footprint', 'passenger'])('%s is not', (name) => {
    expect(isSecret(name)).toBe(false);
  });
});

describe('masking', () => {
  it('leaves no trace of a password typed key by key, and still shows that it changed', async () => {
    const history = new ScriptedHistory({ form: { password: '', again: '' }, grades: ['Z'] });
    for (const value of PREFIXES) {
      history.step('updateField', ({ form }) => (form.password = form.again = value), {
        payload: { path: 'form.password', value },
        result: value,
      });
    }
    const { text, masked, state, payload, copy } = await exported(history);
    expect(text).not.toContain('Zq');
    expect(masked).toBe(8);
    expect(state(1)).toBe('{form: {password: ‹masked›, again: ‹masked›}, grades: ["Z"]}');
    expect(state(0)).toContain('password: ""');
    expect(payload(1)).toBe('{path: "form.password", value: ‹masked›}');
    expect(diffEntry(copy, copy.log.get(5))).toHaveLength(2);
  });

  it('masks the keys pressed, when the handler appends them', async () => {
    const history = new ScriptedHistory({ password: '' });
    for (const key of 'Zq9') history.step('press', (state) => (state.password += key), { payload: key });
    expect([1, 2, 3].map((await exported(history)).payload)).toEqual(Array(3).fill('‹masked›'));
  });

  it('follows a key whose position moves, and one that comes and goes', async () => {
    const history = new ScriptedHistory({ a: 1, token: 111, b: 2 })
      .step('drop', (state) => delete state.a)
      .step('set', (state) => Object.assign(state, { token: 222, b: 3, secret: 'brief' }), { payload: 222 })
      .step('drop', (state) => delete state.token && delete state.secret);
    const { text, state, payload } = await exported(history);
    expect(text).not.toMatch(/\b(111|222|brief)\b/);
    expect([state(2), payload(2)]).toEqual(['{token: ‹masked›, b: 3, secret: ‹masked›}', '‹masked›']);
  });

  it('masks through refs and Map keys', async () => {
    const history = new ScriptedHistory({ password: new Ref('one'), headers: new Map([['Cookie', 'two']]) });
    const { text, state, copy } = await exported(history.step('set', (state) => (state.password.value = 'three')));
    expect(text).not.toMatch(/\b(one|two|three)\b/);
    expect(state()).toBe('{password: ‹masked›, headers: new Map([["Cookie", ‹masked›]])}');
    expect(diffEntry(copy, copy.log.get(1))).toHaveLength(1);
  });

  it('drops an object under a secret key with its history, but not what it shares with the state', async () => {
    const user = { name: 'Annabelle' };
    const tokens = { access: 'first', user, inner: { pin: new Ref(4321) } };
    const history = new ScriptedHistory({ user, tokens: null })
      .step('set', (state) => (state.tokens = tokens), { payload: tokens })
      .step('renew', () => ((tokens.access = 'second'), (tokens.inner.pin.value = 8765)), { payload: ['second'] });
    const { text, state } = await exported(history);
    expect(text).not.toMatch(/first|second|4321|8765/);
    expect(state()).toBe('{user: {name: "Annabelle"}, tokens: ‹masked›}');
  });

  it('finds a secret inside other text, keys, errors and stacks', async () => {
    const token = 'eyJ/abc+def.0123456789';
    const history = new ScriptedHistory({ token, header: `Bearer ${token}`, byId: { [token]: 1 } }).step(
      'go',
      () => {},
      {
        payload: `/api?t=${encodeURIComponent(token)}`,
        error: new Error(`${token} expired`),
        stack: 'at http://shop.test/?access_token=other&page=2:10:5',
      },
    );
    const { text, state, copy } = await exported(history);
    expect(text).not.toMatch(/0123456789|other/);
    expect(state()).toBe('{token: ‹masked›, header: "Bearer ‹masked›", byId: {[‹masked›]: 1}}');
    expect(copy.log.get(1).stack).toContain('&page=2:10:5');
  });

  it('masks what never reaches the state, by its key or the name of its entry', async () => {
    const history = new ScriptedHistory({})
      .step('login', () => {}, { payload: { user: 'ann', password: 'alpha' }, result: { token: 'beta' } })
      .step('auth/resetPassword', () => {}, { payload: 'gamma' })
      .step('send', () => {}, { payload: [{ name: 'Authorization', value: 'delta' }] });
    const { text, masked } = await exported(history);
    expect(text).not.toMatch(/alpha|beta|gamma|delta/);
    expect([masked, text.includes('"ann"')]).toEqual([4, true]);
  });

  it('keeps flags and empty values, and changes nothing in the recording itself', async () => {
    const history = new ScriptedHistory({ showPassword: true, token: null, secret: 's' });
    expect((await exported(history)).state()).toBe('{showPassword: true, token: null, secret: ‹masked›}');
    expect(materialize(history.recording.stateAt(0)).secret).toBe('s');
  });

  it('leaves nothing under a secret key in any state of a random history', () => {
    const isEmpty = (value) => [undefined, null, true, false, ''].includes(value);
    fc.assert(
      fc.property(randomHistory, ({ recording, states }) => {
        const masked = new Mask(recording, ['a']).toRecording();
        states.forEach((_state, entry) => {
          const found = new Set([materialize(masked.stateAt(entry), entry)]);
          for (const item of found) {
            if (typeof item !== 'object' || item === null) continue;
            for (const [key, value] of item.entries instanceof Function ? item.entries() : Object.entries(item)) {
              if (key === 'a' && !(item instanceof Set)) expect(value).toSatisfy(isEmpty);
              found.add(value);
            }
          }
        });
      }),
      { seed: 9, numRuns: 150 },
    );
  });
});
