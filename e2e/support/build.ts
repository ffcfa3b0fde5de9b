import { execSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { buildSourceScripts } from '../../test/support/source-scripts';
import { EXTENSION, ROOT } from './paths';

const modified = (path: string) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** Builds the extension if a source file is newer, so that no test runs on old code. */
export default async function buildIfStale() {
  const sources = readdirSync(join(ROOT, 'src'), { recursive: true, encoding: 'utf8' }).map((file) =>
    join('src', file),
  );
  const newest = Math.max(...[...sources, 'vite.config.ts'].map((file) => modified(join(ROOT, file))));
  if (newest > modified(join(EXTENSION, 'panel.html'))) execSync('npm run build', { cwd: ROOT, stdio: 'pipe' });
  await buildSourceScripts();
}
