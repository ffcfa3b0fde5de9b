import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { minifySync, type EnvironmentOptions, type Plugin } from 'vite';

/** Every page on a recorded site parses `hook.js`, with or without a store. */
const MAX_HOOK_BYTES = 60_000;
const PRIVATE_NAME = /private (?:readonly )?([a-z]+[A-Z]\w+)/g;

/** Frequent names that both bundles use, and that no message, library or browser API has. */
const SHARED_NAMES =
  `reactivity recorder recorded shadow members reader untracked enforceLimits changingModules directWrite
  readOrAccessor comparesAlways needsWatch objectLimit isAdrift resetMode retired holdsProxies`.split(/\s+/);

/**
 * Minifiers leave property names alone. Beside `SHARED_NAMES`, these are safe to shorten: private to a class of
 * `hook.js`, of more than one word, unlike the names of the wire format and of Vue's internals, and nowhere in the tools.
 */
function privateNames(sources: string[], tools: string): string[] {
  const declared = sources.flatMap((file) => [...readFileSync(file, 'utf8').matchAll(PRIVATE_NAME)]);
  return declared.map(([, name]) => name).filter((name) => !tools.includes(name));
}

function shorten(code: string, names: string[]): string {
  const cache = Object.fromEntries(SHARED_NAMES.map((name, index) => [name, `$${index.toString(36)}`]));
  const include = new RegExp(`^(${[...SHARED_NAMES, ...names].join('|')})$`);
  return minifySync('hook.js', code, { compress: { dropDebugger: false }, mangleProps: { include, cache } }).code;
}

/**
 * Joins the two bundles, which are classic scripts that run at different times. `hook.js` leaves its exports on the
 * object with which it claims the page, under its own hash, so that the tools of another release find nothing.
 */
function linkBundles(): Plugin {
  return {
    name: 'link-hook-bundles',
    generateBundle(_options, bundle) {
      const [hook, tools] = [bundle['hook.js'], bundle['hook-tools.js']];
      if (hook.type !== 'chunk' || tools.type !== 'chunk' || Object.keys(bundle).length > 2) {
        return this.error('The hook must build to two scripts.');
      }
      const hash = createHash('sha256').update(hook.code).digest('hex').slice(0, 12);
      const claim = `globalThis[Symbol.for('storescope')]`;
      const [exported, imported] = [
        /export\{([^}]*)\};?\s*$/.exec(hook.code),
        /^import\{([^}]*)\}from"[^"]*";/.exec(tools.code),
      ];
      if (!exported || !imported)
        return this.error('The hook must end in its exports, and the tools start with their imports.');
      const shared = `{${exported[1].replace(/([\w$]+) as ([\w$]+)/g, '$2:$1')}}`;
      const names = `{${imported[1].replaceAll(' as ', ':')}}`;
      hook.code = `(()=>{'use strict';${hook.code.slice(0, exported.index)};${claim}['${hash}']??=${shared}})();`;
      tools.code = `[${claim}?.['${hash}']].filter(Boolean).forEach((${names})=>{${tools.code.slice(imported[0].length)}});`;
      tools.code = `'use strict';${tools.code}`;
      const sources = hook.moduleIds.filter((id) => id.endsWith('.ts'));
      hook.code = shorten(hook.code, privateNames(sources, tools.code));
      tools.code = shorten(tools.code, []);
      const bytes = Buffer.byteLength(hook.code);
      if (bytes >= MAX_HOOK_BYTES) this.error(`hook.js has ${bytes} bytes. Move what only a panel needs to the tools.`);
    },
  };
}

/** `hook.js` records. `hook-tools.js` serves a panel, and imports from the first whatever both need. */
export function hookScripts(outDir: string): EnvironmentOptions {
  return {
    consumer: 'client',
    build: {
      outDir,
      modulePreload: false,
      rolldownOptions: {
        input: { hook: 'src/hook/main.ts', 'hook-tools': 'src/hook/tools.ts' },
        preserveEntrySignatures: 'allow-extension',
        plugins: [linkBundles()],
        // "Break here" is a `debugger` statement in the tools.
        output: { entryFileNames: '[name].js', minify: { compress: { dropDebugger: false } } },
      },
    },
  };
}
