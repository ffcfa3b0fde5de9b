import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { requireVersion } from './browser-version';

it('names the Chrome that the command needs', () => {
  expect(() => requireVersion('chrome', '125')).toThrow('It is Chrome 125, and this command needs 126 or later.');
  for (const version of ['126', undefined]) expect(() => requireVersion('chrome', version)).not.toThrow();
});

it('agrees with the manifest', () => {
  const manifest = JSON.parse(readFileSync('extension/manifest.json', 'utf8'));
  const firefox = manifest.browser_specific_settings.gecko.strict_min_version;
  expect(() => requireVersion('firefox', firefox)).not.toThrow();
  expect(() => requireVersion('firefox', `${Number.parseInt(firefox) - 1}.0`)).toThrow('needs');
  expect(() => requireVersion('chrome', '120')).toThrow(`From ${manifest.minimum_chrome_version} on`);
});
