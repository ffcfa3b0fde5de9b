// Installs the locked dependencies unless they are in place. Plain JavaScript, because it runs before tsx exists.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
const { packages } = readJson('package-lock.json');

function isInstalled(name) {
  const folder = `node_modules/${name}`;
  const file = `${folder}/package.json`;
  return existsSync(file) && readJson(file).version === packages[folder].version;
}

// The build tools load ES modules with `require`. Node got that in 20.19 and 22.12, and never in 21.
if (!process.features.require_module) {
  console.error(`This is Node ${process.versions.node}. Storescope needs Node 20.19 or a later 20, or 22.12 or later.`);
  process.exit(1);
}

if (!Object.keys(packages[''].devDependencies).every(isInstalled)) {
  console.log('Installing the dependencies…');
  const { status } = spawnSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error', {
    shell: true,
    stdio: 'inherit',
  });
  process.exitCode = status ?? 1;
}
