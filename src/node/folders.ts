import { join, sep } from 'node:path';

/** Whether `path` is `folder` or lies below it. It compares the two as they are written, and follows no link. */
export function isWithin(path: string, folder: string): boolean {
  return join(path, sep).startsWith(join(folder, sep));
}
