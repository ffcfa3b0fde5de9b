import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';

it('checks out sources with LF and samples as they are, under core.autocrlf', () => {
  const folder = mkdtempSync(join(tmpdir(), 'storescope-checkout-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('GIT_')));
  const git = (...args) =>
    execFileSync('git', ['-c', 'core.autocrlf=true', ...args], { cwd: folder, env, stdio: 'pipe' });
  const files = { 'src/a.ts': 'a\nb\n', 'src/samples/v1.json': 'a\r\nb\n' };
  mkdirSync(join(folder, 'src/samples'), { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  copyFileSync('.gitattributes', join(folder, '.gitattributes'));

  git('init');
  git('add', '.');
  git('checkout-index', '--all', '--prefix=out/');
  for (const [name, text] of Object.entries(files)) expect(readFileSync(join(folder, 'out', name), 'utf8')).toBe(text);
});
