import { expect, it } from 'vitest';
import { fakePanel } from '../../../../test/support/fake-panel';
import { CODE_WORDS, DEFAULT_SECRET_WORDS } from '../../../formats/mask/secret-words';
import { temporaryStorage } from '../../core/host';
import { rememberSecretWords } from './stored-words';

async function load(storage) {
  const { panel, settle } = fakePanel([], storage);
  const words = rememberSecretWords(panel.memory);
  await settle();
  return words;
}

it.each([
  [undefined, DEFAULT_SECRET_WORDS],
  [
    ['password', 'iban'],
    ['password', 'iban', ...CODE_WORDS],
  ],
  [[], []],
])('reads %j, as version 0.1 stored it', async (value, expected) => {
  const storage = temporaryStorage();
  if (value) await storage.set('panel:*:secret-words', { version: 1, value });
  expect((await load(storage)).value).toEqual(expected);
});

it('does not bring back a word that the user has removed', async () => {
  const storage = temporaryStorage();
  (await load(storage)).value = ['password'];
  expect((await load(storage)).value).toEqual(['password']);
});
