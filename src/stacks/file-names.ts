const PACKAGE_FOLDER = /(?:^|\/)node_modules\/(?!.*\/node_modules\/)((?:@[^/]+\/)?[^/]+)(.*)/;
/** Vite's prebundled packages: `.vite/deps/@vue_shared.js`, or a chunk that several of them share. */
const PREBUNDLED = /\/deps\/(?:chunk-[^/]*|([^/]+))\.js$/;
const BUNDLER_RUNTIME = /^(?:webpack\/|\(webpack\)|@vite\/|@id\/)/;
/** A library's own build, as a script tag loads it, or a bundler's chunk of packages. */
const LIBRARY_FILE =
  /(?:^|\/)(?:(vue|vuex|pinia|vue-router|vuex-map-fields)(?:@[^/]*)?(?:\.(?:global|iife|runtime|esm|esm-browser|esm-bundler|prod|min))*(?:-[\w-]{8})?|(?:chunk-)?vendors?(?:[.~-][^/]*)?)\.m?js$/;

/**
 * webpack names a module by its loaders and then its file, with `!` between them: `babel-loader!./src/App.vue?vue`.
 * Its `eval` setting has the file first, and the loaders as a query: `./src/App.vue?./node_modules/babel-loader!…`.
 */
function withoutLoaders(url: string): string {
  const end = url.lastIndexOf('!');
  if (end < 0 || /^[^?!]*\?\.{0,2}\//.test(url)) return url;
  const hasLoaders = url.startsWith('webpack') || url.lastIndexOf('node_modules/', end) >= 0;
  return (hasLoaders && url.slice(end + 1)) || url;
}

/** An address as a developer knows the file: `src/cart.ts`. */
export function displayPath(url: string): string {
  const path = withoutLoaders(url)
    .replace(/[?#].*/, '')
    .replace(/^[\w-]+:\/\/[^/]*\//, '')
    .replace(/^(?:\.{1,2}\/|@fs\/)+/, '');
  try {
    return decodeURIComponent(path) || url;
  } catch {
    return path;
  }
}

/** The library that a file belongs to: its name, or empty if that is unknown. The app's own files give `undefined`. */
export function libraryOf(url: string): string | undefined {
  const path = displayPath(url);
  const installed = PACKAGE_FOLDER.exec(path);
  if (installed) {
    const [, name, rest] = installed;
    return packageName(name.startsWith('.') ? (PREBUNDLED.exec(rest)?.[1] ?? '') : name);
  }
  if (BUNDLER_RUNTIME.test(path) || /^(?:chrome|moz)-extension:/.test(url)) return '';
  // `src/plugins/pinia.js` is the app's.
  const file = /(?:^|\/)(?:src|plugins|stores?)\//.test(path) ? null : LIBRARY_FILE.exec(path);
  return file ? (file[1] ?? '') : undefined;
}

/** Whether a script is a library's whatever its source map says. A chunk named "vendor" can hold the app's code too. */
export function isInstalled(url: string): boolean {
  return displayPath(url).includes('node_modules/');
}

function packageName(name: string): string {
  return /^(?:@vue[/_]|vue\.)/.test(name) ? 'vue' : name;
}
