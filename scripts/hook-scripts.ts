import { createHash } from 'node:crypto';
import type { EnvironmentOptions, Plugin } from 'vite';

/**
 * Joins the two bundles, which are classic scripts that run at different times. `hook.js` leaves its exports on a
 * global object under a hash of its own code, so that a `hook-tools.js` of another release finds nothing to import.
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
    },
  };
}

/** `hook.js` records. `hook-tools.js` serves clients. A module that both scripts import is built into `hook.js`. */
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
