/** Why a file cannot be read or written, in words for the user. */
export class FileError extends Error {
  override name = 'FileError';
}

export const MAX_FILE_BYTES = 512 * 2 ** 20;

export function describeSize(bytes: number): string {
  if (bytes < 2 ** 10) return `${bytes} bytes`;
  return bytes < 2 ** 20 ? `${Math.ceil(bytes / 2 ** 10)} KB` : `${Math.ceil(bytes / 2 ** 20)} MB`;
}

export function tooLarge(limit: number, when = ''): FileError {
  return new FileError(`The file is too large${when}: the limit is ${describeSize(limit)}.`);
}

export class CutOffError extends FileError {}

export function cutOff(): FileError {
  return new CutOffError('The file is cut off: it ends in the middle of its data. Copy or export it again.');
}
