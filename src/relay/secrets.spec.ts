import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { loadSecrets } from './secrets';

const SAMPLE = readFileSync(new URL('samples/relay-secret-v1.json', import.meta.url), 'utf8');

function scratchFile(text?: string) {
  const folder = mkdtempSync(join(tmpdir(), 'storescope-secret-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  if (text === undefined) return join(folder, 'new', 'secret');
  writeFileSync(join(folder, 'secret'), text);
  return join(folder, 'secret');
}

// The key is in users' pages, and the token in their bookmarks.
it.each([SAMPLE, `\ufeff${SAMPLE.replace('\n', '\r\n')}`])('gives the released key and token for version 1', (text) => {
  expect(loadSecrets('shop', expect.unreachable, scratchFile(text))).toEqual({
    key: 'ebdd956b9bab1723a2e80481902dd8b4',
    token: '3bcd0267e12bca77d49ac3bd30488bd1',
  });
});

it('makes one secret that only the user can read, with one key and a token for each project', () => {
  const file = scratchFile();
  const [first, again, other] = ['a', 'a', 'b'].map((scope) => loadSecrets(scope, expect.unreachable, file));
  expect([again, other.key]).toEqual([first, first.key]);
  expect(new Set([first.key, first.token, other.token, loadSecrets('a', () => {}, scratchFile()).key]).size).toBe(4);
  expect(readdirSync(dirname(file))).toEqual(['secret']);
  if (process.platform !== 'win32') expect(statSync(file).mode & 0o777).toBe(0o600);
});

it.each(['', '{"version":1,"secret":""}', SAMPLE.replace(':1', ':2')])('warns of %j, and leaves the file', (text) => {
  const [file, warn] = [scratchFile(text), vi.fn()];
  expect(loadSecrets('a', warn, file)).toEqual(loadSecrets('a', () => {}, file));
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/only for this run.*Delete it/)]]);
  expect(readFileSync(file, 'utf8')).toBe(text);
});

it('runs where the file cannot be made', () => {
  const warn = vi.fn();
  expect(loadSecrets('a', warn, join(scratchFile(''), 'below a file')).token).toHaveLength(32);
  expect(warn).toHaveBeenCalledOnce();
});
