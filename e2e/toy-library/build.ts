import { execSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/paths';
import { toy } from './traits';

const SOURCES = [
  'src',
  'scripts',
  'extension/manifest.json',
  'extension/icons',
  'package.json',
  'tsconfig.json',
  'vite.config.ts',
];
const ADAPTER = 'src/hook/stores/toy/adapter.ts';
const TABLE = 'src/model/libraries.ts';
const END_OF_TABLE = '} satisfies Record<string, LibraryTraits>';

/** Copies the source into `folder`, adds the toy's adapter and row, checks their types and builds the extension. */
export function buildWithToyLibrary(folder: string): string {
  for (const path of SOURCES) cpSync(join(ROOT, path), join(folder, path), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  const read = (path: string): string => readFileSync(join(ROOT, path), 'utf8');
  const write = (path: string, text: string): void => writeFileSync(join(folder, path), text);

  mkdirSync(join(folder, ADAPTER, '..'));
  write(ADAPTER, read('e2e/toy-library/adapter.ts').replaceAll("'../../src/hook/", "'../../"));
  write(TABLE, read(TABLE).replace(END_OF_TABLE, `toy: ${JSON.stringify(toy)},\n${END_OF_TABLE}`));

  write('tsconfig.toy.json', JSON.stringify({ extends: './tsconfig.json', include: [ADAPTER] }));
  // The compiler prints its errors to stdout, and a failed command's message holds only stderr.
  execSync('npx tsc -p tsconfig.toy.json 1>&2 && npx vite build', { cwd: folder, stdio: 'pipe' });
  return join(folder, 'extension');
}
