// The package publishes this file as the types of `storescope/vite`.

/**
 * Records the app's stores while the dev server runs, and serves the panel at `<base>__storescope/`. It does nothing in
 * a build or under Vitest.
 *
 * The result's type names none of Vite's own, so that it fits the `plugins` of every version.
 */
export default function storescope(): { name: string };
