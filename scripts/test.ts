// Runs every check, and ends with a table of how each one went.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { FAILURES_FILE } from '../e2e/support/failures';
import { ROOT } from '../e2e/support/paths';
import { howToInstall, type BrowserName } from '../src/cli/find-browser';
import { provideBrowser } from './browsers';
import { succeeds } from './shell';

const script = (name: string) => (): boolean => succeeds(`npm run --silent ${name}`);

let failedTries = '';

const browserTests = (browser: BrowserName, project: string) => (): boolean => {
  if (!provideBrowser(browser)) {
    console.error(`The browser is missing, and could not be installed. ${howToInstall(browser)}`);
    return false;
  }
  const output = `test-results/${project}`;
  const passed = succeeds(`npm run --silent test:e2e -- --project ${project} --output ${output}`);
  const failures = join(ROOT, output, FAILURES_FILE);
  if (existsSync(failures)) failedTries += readFileSync(failures, 'utf8');
  return passed;
};

const CHECKS: Record<string, () => boolean> = {
  Lint: script('lint'),
  Types: script('typecheck'),
  'Import rules': script('check:imports'),
  Build: script('build'),
  'Unit tests': script('test:unit'),
  'Chromium tests': browserTests('chrome', 'chromium'),
  'Firefox tests': browserTests('firefox', 'firefox'),
};

const results = Object.entries(CHECKS).map(([name, check]) => {
  console.log(`\n── ${name} ──`);
  const start = performance.now();
  return { name, passed: check(), seconds: Math.round((performance.now() - start) / 1000) };
});

console.log(failedTries && `\nFailed tries of browser tests:\n${failedTries}`);
for (const { name, passed, seconds } of results) {
  console.log(`${passed ? 'ok    ' : 'FAILED'}  ${name.padEnd(16)}${String(seconds).padStart(4)} s`);
}
process.exitCode = results.every(({ passed }) => passed) ? 0 : 1;
