import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** This code runs from `src` and from `dist`, at different depths. */
function findPackage(folder: string): string {
  const isTop = existsSync(join(folder, 'package.json')) || folder === dirname(folder);
  return isTop ? folder : findPackage(dirname(folder));
}

const PACKAGE = findPackage(dirname(fileURLToPath(import.meta.url)));

export function version(): string {
  return JSON.parse(readFileSync(join(PACKAGE, 'package.json'), 'utf8')).version;
}

/** The unpacked extension, which also holds the built hook and panel. */
export function extensionFolder(): string {
  const folder = join(PACKAGE, 'extension');
  if (!existsSync(join(folder, 'hook.js')))
    throw new Error(`The extension is not built. Run "npm run build" in ${PACKAGE}.`);
  return folder;
}
