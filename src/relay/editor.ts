import { statSync } from 'node:fs';
import { join, sep } from 'node:path';

/** The Vite server whose files the app runs. */
export interface ViteProject {
  root: string;
  /** The path below which Vite serves `root`. */
  base: string;
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The file that Vite serves at an address. */
export function fileAt(address: string, { root, base }: ViteProject): string | undefined {
  let path: string;
  try {
    path = decodeURIComponent(new URL(address).pathname);
  } catch {
    return undefined;
  }
  const served = path.startsWith(base) ? path.slice(base.length - 1) : path;
  // A file outside the root has its whole path in the address: after `/@fs` in Vite, and also without that in Nuxt.
  const absolute = served.replace(/^\/@fs(?=\/)/, '').replace(/^\/(?=[a-z]:\/)/i, '');
  // On Windows, a path that starts with two slashes would reach out to another machine.
  return [join(root, served), join(absolute)].find((file) => !file.startsWith(sep + sep) && isFile(file));
}

/** The address at which Vite opens a place of the app's code in the user's editor. */
export function editorAddress(query: URLSearchParams, project: ViteProject): string | undefined {
  const file = fileAt(query.get('url') ?? '', project);
  const [line, column] = ['line', 'column'].map((name) => Math.max(1, Number.parseInt(query.get(name) ?? '') || 1));
  return file && `${project.base}__open-in-editor?${new URLSearchParams({ file: `${file}:${line}:${column}` })}`;
}
