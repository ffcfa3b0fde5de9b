import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { LIBRARIES } from './libraries';

const names = LIBRARIES.join('|');
/** A library's key as a string, unless it names a package to import; or as the key of a table. */
const NAMES_A_LIBRARY = new RegExp(`(?<!from )(['"\`])(${names})\\1|(^\\s*|[{,] )(${names}):`);
const MAY_NAME_LIBRARIES = /^(model\/libraries\.ts$|hook\/stores\/)|\.spec\.ts$/;

it('leaves the names of libraries to the table of traits and the adapters', () => {
  const src = new URL('../', import.meta.url);
  const files = readdirSync(src, { recursive: true, encoding: 'utf8' })
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => /\.(ts|vue)$/.test(file));
  const uses = files.flatMap((file) =>
    readFileSync(new URL(file, src), 'utf8')
      .split('\n')
      .flatMap((line, index) => (NAMES_A_LIBRARY.test(line) ? [{ file, line: index + 1 }] : [])),
  );
  expect(uses.map(({ file }) => file)).toContain('model/libraries.ts');
  expect(
    uses.filter(({ file }) => !MAY_NAME_LIBRARIES.test(file)),
    'Ask for a trait from src/model/libraries.ts instead',
  ).toEqual([]);
});
