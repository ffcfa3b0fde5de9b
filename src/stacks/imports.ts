import { parse } from 'es-module-lexer/js';

export interface Import {
  url: string;
  /** The import is an `import()` call, which may never have run. */
  isLazy: boolean;
}

/** The modules that a script imports by address. A script that cannot be read as a module imports none. */
export function importsOf(text: string, scriptUrl: string): Import[] {
  try {
    const [imports] = parse(text);
    return imports.flatMap(({ n: name, d: dynamicStart }) =>
      name !== undefined && /^(?:\.{0,2}\/|https?:)/.test(name) && URL.canParse(name, scriptUrl)
        ? [{ url: new URL(name, scriptUrl).href, isLazy: dynamicStart >= 0 }]
        : [],
    );
  } catch {
    return [];
  }
}
