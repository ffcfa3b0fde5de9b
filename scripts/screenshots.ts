// Takes the pictures of the README and the tour, by running the tour's test.
import { copyFileSync, mkdirSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { CACHE, ROOT } from '../e2e/support/paths';
import { succeeds } from './shell';

const TAKEN = join(CACHE, 'screenshots');
const IMAGES = join(ROOT, 'docs/images');

if (!succeeds(`npx playwright test e2e/tour.spec.ts --grep "the tour" --output "${TAKEN}"`)) process.exit(1);

mkdirSync(IMAGES, { recursive: true });
for (const file of readdirSync(TAKEN, { recursive: true, encoding: 'utf8' })) {
  if (file.endsWith('.png')) copyFileSync(join(TAKEN, file), join(IMAGES, basename(file)));
}
