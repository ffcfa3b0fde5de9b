// The package publishes this file as the types of `storescope/nuxt`.

/**
 * A Nuxt module that records the app's stores under `nuxt dev`, and serves the panel at `<baseURL>__storescope/`. It
 * does nothing in a build or under Vitest.
 */
export default function storescope(options: unknown, nuxt: unknown): void;
