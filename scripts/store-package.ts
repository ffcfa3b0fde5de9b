import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { EXTENSION, ROOT } from '../e2e/support/paths';
import type { BrowserName } from '../src/cli/find-browser';

interface Manifest {
  background: { service_worker?: string; scripts?: string[] };
  minimum_chrome_version?: string;
  browser_specific_settings?: object;
}

/** One manifest serves both browsers when unpacked, but each warns of the other's keys. */
function manifestFor(browser: BrowserName): Manifest {
  const manifest: Manifest = JSON.parse(readFileSync(join(EXTENSION, 'manifest.json'), 'utf8'));
  if (browser === 'chrome') {
    delete manifest.background.scripts;
    delete manifest.browser_specific_settings;
  } else {
    delete manifest.background.service_worker;
    delete manifest.minimum_chrome_version;
  }
  return manifest;
}

function builtFiles(): [name: string, content: Uint8Array][] {
  return readdirSync(EXTENSION, { recursive: true, encoding: 'utf8' })
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => statSync(join(EXTENSION, path)).isFile() && !/(^|\/)\.|\.map$/.test(path))
    .sort()
    .map((path) => [path, readFileSync(join(EXTENSION, path))]);
}

/** The built extension as the zip that the browser's store takes. The same build gives the same bytes. */
export function storePackage(browser: BrowserName): Uint8Array {
  const files = {
    ...Object.fromEntries(builtFiles()),
    'manifest.json': Buffer.from(`${JSON.stringify(manifestFor(browser), null, 2)}\n`),
    LICENSE: readFileSync(join(ROOT, 'LICENSE')),
  };
  return zipSync(files, { level: 9, mtime: new Date(2000, 0) });
}
