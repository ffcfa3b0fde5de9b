import { readFileSync } from 'node:fs';
import { test } from '@playwright/test';

let downloads = 0;

/** Clicks, and gives the path and text of the file that this downloads. */
export async function downloaded({ devtools }, click: () => Promise<void>) {
  const [download] = await Promise.all([devtools.waitForEvent('download'), click()]);
  // A folder for each, since two exports in one second have the same name.
  const path = test.info().outputPath(String(++downloads), download.suggestedFilename());
  await download.saveAs(path);
  return { path, text: readFileSync(path, 'utf8') };
}
