import { createBuilder } from 'vite';

/** Builds the hook's two scripts as `npm run build` does, so that no test runs on a stale copy. */
export async function setup() {
  const builder = await createBuilder();
  await builder.build(builder.environments.hook);
}
