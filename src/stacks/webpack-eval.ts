/** In development, webpack runs each module through `eval`, under an address that no server has. */
export function isEvalModule(url: string): boolean {
  return /^webpack(?:-internal)?:\/\//.test(url);
}

/** Finds a module's code in a bundle, where it is one string on one line that ends by naming its address. */
export function findEvalModule(bundle: string, url: string): string | undefined {
  // The options of a loader in the address can have quotes.
  const name = `//# sourceURL=${JSON.stringify(url).slice(1, -1)}`;
  const offset = Math.max(bundle.lastIndexOf(`${name}\\n`), bundle.lastIndexOf(`${name}"`));
  if (offset < 0) return undefined;
  const end = bundle.indexOf('\n', offset);
  const line = bundle.slice(bundle.lastIndexOf('\n', offset) + 1, end < 0 ? undefined : end);
  try {
    return JSON.parse(line.slice(line.indexOf('"'), line.lastIndexOf('"') + 1)) as string;
  } catch {
    return undefined;
  }
}
