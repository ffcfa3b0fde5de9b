// Runs every check, and ends with a table of how each one went.
import { howToInstall, type BrowserName } from '../src/cli/find-browser';
import { provideBrowser } from './browsers';
import { succeeds } from './shell';

const script = (name: string) => (): boolean => succeeds(`npm run --silent ${name}`);

const browserTests = (browser: BrowserName, project: string) => (): boolean => {
  const options = `--project ${project} --output test-results/${project}`;
  if (provideBrowser(browser)) return succeeds(`npm run --silent test:e2e -- ${options}`);
  console.error(`The browser is missing, and could not be installed. ${howToInstall(browser)}`);
  return false;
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

console.log();
for (const { name, passed, seconds } of results) {
  console.log(`${passed ? 'ok    ' : 'FAILED'}  ${name.padEnd(16)}${String(seconds).padStart(4)} s`);
}
process.exitCode = results.every(({ passed }) => passed) ? 0 : 1;
