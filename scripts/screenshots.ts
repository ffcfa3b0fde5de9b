// Makes the pictures of the manual and of the extension stores' listing, by running the tour's test.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { CACHE, ROOT } from '../e2e/support/paths';
import { succeeds } from './shell';
import { drawStorePictures, SCREENSHOT_SIZE } from './store-pictures';

/** Each picture of the manual, and the tour's picture that it is. */
const MANUAL_PICTURES = {
  'shop.png': 'diff-app.png',
  'panel.png': 'diff-devtools.png',
  'trace.png': 'trace-devtools.png',
  'effects.png': 'effects-devtools.png',
  'travel.png': 'travel-devtools.png',
};

/** Runs the tour, and gives a function that reads one of its pictures by file name. */
function runTour(env?: NodeJS.ProcessEnv): (name: string) => Buffer {
  const folder = join(CACHE, 'screenshots');
  const tour = `npx playwright test e2e/tour.spec.ts --project chromium --grep "the tour" --output "${folder}"`;
  if (!succeeds(tour, env)) process.exit(1);

  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.png'));
  const pictures = new Map(files.map((file) => [basename(file), readFileSync(join(folder, file))]));
  return (name) => {
    const picture = pictures.get(name);
    if (!picture) throw new Error(`The tour took no picture named ${name}.`);
    return picture;
  };
}

function save(folder: string, name: string, picture: Buffer): void {
  mkdirSync(join(ROOT, folder), { recursive: true });
  writeFileSync(join(ROOT, folder, name), picture);
}

const manualTour = runTour();
for (const [name, taken] of Object.entries(MANUAL_PICTURES)) save('docs/images', name, manualTour(taken));

const storeTour = runTour({ TOUR_WIDTH: String(SCREENSHOT_SIZE.width) });
for (const [name, picture] of await drawStorePictures(storeTour)) save('store/images', name, picture);
