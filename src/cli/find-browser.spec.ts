import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { defaultBrowser, findBrowser } from './find-browser';

let PATH;
beforeEach(() => void (PATH = mkdtempSync(join(tmpdir(), 'storescope-path-'))));
afterEach(() => rmSync(PATH, { recursive: true }));

function program(name) {
  const file = join(PATH, process.platform === 'win32' ? `${name}.exe` : name);
  writeFileSync(file, '', { mode: 0o755 });
  return file;
}

describe('findBrowser', () => {
  it('looks on the PATH before the usual places', () => {
    const [chrome, firefox] = [program('google-chrome'), program('firefox-esr')];
    expect([findBrowser('chrome', { PATH }), findBrowser('firefox', { PATH })]).toEqual([chrome, firefox]);
  });

  it.each(['microsoft-edge', 'microsoft-edge-stable', 'brave-browser', 'brave'])('takes %s for Chrome', (name) => {
    const standIn = program(name);
    expect(findBrowser('chrome', { PATH })).toBe(standIn);
    const chrome = program('google-chrome');
    expect(findBrowser('chrome', { PATH })).toBe(chrome);
  });

  it('prefers Firefox to an Edge that the user has not named', () => {
    ['microsoft-edge', 'firefox'].forEach(program);
    expect(defaultBrowser({ PATH })).toBe('firefox');
    expect(defaultBrowser({ PATH, STORESCOPE_CHROME: 'microsoft-edge' })).toBe('chrome');
  });

  it('passes over a folder of the same name', () => {
    mkdirSync(join(PATH, 'chromium'));
    const chrome = program('chrome');
    expect(findBrowser('chrome', { PATH })).toBe(chrome);
  });

  it('prefers the setting, as a path or as a command', () => {
    program('chromium');
    const brave = program('brave');
    expect(findBrowser('chrome', { PATH, STORESCOPE_CHROME: brave })).toBe(brave);
    expect(findBrowser('chrome', { PATH, STORESCOPE_CHROME: 'brave' })).toBe(brave);
  });

  it('reports a wrong setting, and does not use another browser in its place', () => {
    program('firefox');
    expect(() => findBrowser('firefox', { PATH, STORESCOPE_FIREFOX: 'nightly' })).toThrow(
      'STORESCOPE_FIREFOX is set to "nightly", which is not a program.',
    );
  });
});
