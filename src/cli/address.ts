import { existsSync } from 'node:fs';
import { UsageError } from './command';

/** A host with no scheme, told from a mistyped command by a dot or a port. */
const BARE_HOST = /^(localhost|[^\s/:]+\.[^\s/:.]+|\[[\da-f:]+\]|[\w-]+(?=:\d))(:\d+)?([/?#]|$)/i;

/** The address that an argument names. `localhost:5173` counts, as it does in a browser's address bar. */
export function parseAddress(text: string): URL {
  const hasScheme = /^[a-z][\w+.-]*:\/\//i.test(text);
  if (!hasScheme && existsSync(text) && text.includes('.')) {
    throw new UsageError(`"${text}" is a file or folder. To open a recording, use "storescope view".`);
  }
  const full = hasScheme || !BARE_HOST.test(text) ? text : `http://${text}`;
  if (!URL.canParse(full)) {
    throw new UsageError(`"${text}" is neither a command nor an address such as http://localhost:5173.`);
  }
  const url = new URL(full);
  if (!/^https?:$/.test(url.protocol)) throw new UsageError(`"${text}" is not an http or https address.`);
  return url;
}
