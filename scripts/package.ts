// Writes a zip for each browser's store.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { version } from '../src/node/package';
import { storePackage } from './store-package';

const { out } = parseArgs({ options: { out: { type: 'string', default: 'packages' } } }).values;
mkdirSync(out, { recursive: true });

for (const browser of ['chrome', 'firefox'] as const) {
  const file = join(out, `storescope-${version()}-${browser}.zip`);
  const zip = storePackage(browser);
  writeFileSync(file, zip);
  console.log(`${file}  ${Math.round(zip.length / 1024)} KiB`);
}
