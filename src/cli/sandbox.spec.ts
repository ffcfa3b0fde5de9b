import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { sandboxOf } from './sandbox';

let root;
beforeEach(() => void (root = mkdtempSync(join(tmpdir(), 'storescope-sandbox-'))));
afterEach(() => rmSync(root, { recursive: true }));

function file(path, text) {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), text);
  return join(root, path);
}

describe.runIf(process.platform === 'linux')('sandboxOf', () => {
  it('knows a snap by its link, and by a script that leads to it', () => {
    const link = join(root, 'chromium');
    symlinkSync(file('usr/bin/snap', ''), link);
    const script = file('usr/bin/firefox', '#!/bin/sh\nexec /snap/bin/firefox "$@"\n');
    expect(sandboxOf(link, '/home/a')).toEqual({ folder: '/home/a/snap/chromium/common', command: [link] });
    expect(sandboxOf(script, '/home/a')).toEqual({ folder: '/home/a/snap/firefox/common', command: [script] });
  });

  it("knows a Flatpak by its exported command, and by the user's own script", () => {
    const text = '#!/bin/sh\nexec /usr/bin/flatpak run --branch=stable --arch=x86_64 org.mozilla.firefox "$@"\n';
    const folder = '/home/a/.var/app/org.mozilla.firefox/cache';
    expect(sandboxOf(file('flatpak/exports/bin/org.mozilla.firefox', text), '/home/a')).toEqual({
      folder,
      command: ['/usr/bin/flatpak', 'run', '--die-with-parent', 'org.mozilla.firefox'],
    });
    expect(sandboxOf(file('bin/firefox', text), '/home/a')).toEqual({ folder, command: [join(root, 'bin/firefox')] });
  });

  it('leaves other programs alone', () => {
    expect(sandboxOf(file('firefox', '#!/bin/sh\n# Not /snap/bin/firefox\nexec firefox-esr "$@"\n'))).toBeUndefined();
    expect(sandboxOf(process.execPath)).toBeUndefined();
    expect(sandboxOf(join(root, 'missing'))).toBeUndefined();
  });
});
