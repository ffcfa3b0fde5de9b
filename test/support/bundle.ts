import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';
import { build } from 'vite';

/** A module and all that it imports, as one classic script for a page's realm. */
export async function bundle(entry: URL, filename: string) {
  const { output } = await build({
    configFile: false,
    logLevel: 'silent',
    build: {
      write: false,
      minify: false,
      rolldownOptions: { input: fileURLToPath(entry), output: { format: 'iife', strict: true } },
    },
  });
  return new Script(output[0].code, { filename });
}
