import { createBuilder } from 'vite';
import { buildSourceScripts } from './source-scripts';

/** Builds the hook's two scripts and `track` as `npm run build` does, so that no test runs on a stale copy. */
export async function setup() {
  const builder = await createBuilder();
  for (const name of ['hook', 'track']) await builder.build(builder.environments[name]);
  await buildSourceScripts();
}
