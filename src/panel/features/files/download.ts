/** Long enough for a "Save as" dialog to be answered. */
const KEEP_MS = 5 * 60_000;

export function download(file: Blob, name: string): void {
  const url = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), KEEP_MS);
}

/** A name that every file system takes. */
export function fileName(parts: string[], suffix: string): string {
  const words = parts.join(' ').match(/[\p{L}\p{N}]+/gu) ?? ['state'];
  return [...words.join('-').toLowerCase()].slice(0, 80).join('') + suffix;
}

/** The local time, as `2026-01-02 1504`. */
export function timeStamp(date = new Date()): string {
  const local = new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString();
  return `${local.slice(0, 10)} ${local.slice(11, 19).replaceAll(':', '')}`;
}
