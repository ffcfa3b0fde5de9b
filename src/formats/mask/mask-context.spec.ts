import { expect, it } from 'vitest';
import { scriptRecording } from '../../../test/scripted-recording';
import { effectsFrom } from '../../../test/support/scripted-effects';
import { reportCauseAndEffect } from '../cause-report';
import { readFile } from '../read-file';
import { writeRecordings } from '../recording-file';
import { DEFAULT_SECRET_WORDS } from './secret-words';

const SECRET = 'k7-739184-zq';

/** The file's text, and the report of its one entry after the base. */
async function exported(state, fieldsOf, secretWords = DEFAULT_SECRET_WORDS) {
  const { recording, write, idOf } = scriptRecording(state);
  write('a', undefined, fieldsOf(idOf));
  const { file } = writeRecordings([{ name: 'Vuex', recording }], { secretWords });
  const [{ recording: copy }] = await readFile(file, 'file');
  return { text: await file.text(), ...reportCauseAndEffect(copy, copy.log.get(1)) };
}

it('masks a secret in a route, an act, a name and a path', async () => {
  const [byToken, credentials] = [{ [SECRET]: 1 }, { 'only-a-key-5512': 1 }];
  const { text, ...report } = await exported({ token: SECRET, users: byToken, credentials }, (idOf) => ({
    route: `/reset/${SECRET}`,
    act: `click on button "Copy ${SECRET}"`,
    watcher: `watcher ${SECRET}`,
    effects: effectsFrom({
      name: SECRET,
      reads: [
        [idOf(byToken), SECRET],
        [idOf(credentials), 'only-a-key-5512'],
      ],
    }),
  }));
  expect(text).not.toMatch(/739184|5512/);
  expect(report).toMatchObject({
    route: '/reset/‹masked›',
    act: 'click on button "Copy ‹masked›"',
    effects: [{ name: '‹masked›', paths: ['users'] }],
  });
});

it.each([
  ['a key of a keypad', {}, { act: 'click on button "7"' }, { act: 'click on button "‹masked›"' }],
  [
    'a name that is cut inside a secret',
    { secret: 'correct horse battery staple' },
    { act: 'click on p "It is correct horse battery…"' },
    { act: 'click on p "‹masked›"' },
  ],
  [
    'a secret that a route has encoded',
    { password: 'p@ss wörd 739184' },
    { route: `/as/${encodeURI('p@ss wörd 739184')}` },
    { route: '/as/‹masked›' },
  ],
  [
    'a key with letters, if there is a PIN',
    { pin: '2580' },
    { act: 'click on button "2 ABC"' },
    { act: 'click on button "‹masked›"' },
  ],
  ['no other number', { token: SECRET }, { act: 'click on link "Page 2"' }, { act: 'click on link "Page 2"' }],
  [
    'a secret whose spaces a name has joined',
    { password: 'two  spaces' },
    { act: 'click on code "two spaces"' },
    { act: 'click on code "‹masked›"' },
  ],
  [
    'a token after a secret name',
    {},
    { route: '/reset-password/9f8e7d6c/change' },
    { route: '/reset-password/‹masked›/change' },
  ],
])('masks %s', async (_, state, fields, masked) => {
  expect(await exported(state, () => fields)).toMatchObject(masked);
});

it("masks the page's address as a route", async () => {
  const store = { name: 'Vuex', recording: scriptRecording({}).recording, url: 'https://token.test/token/9f8e7d6c?a' };
  const { file } = writeRecordings([store], { secretWords: DEFAULT_SECRET_WORDS });
  expect((await readFile(file, 'file'))[0].url).toBe('https://token.test/token/‹masked›');
});

it.each([[DEFAULT_SECRET_WORDS], [[]]])("writes no route's query or fragment, masked or not", async (words) => {
  expect((await exported({}, () => ({ route: '/cart?code=1#top' }), words)).route).toBe('/cart');
});
