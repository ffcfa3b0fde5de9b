// What the Vite plugin and the Nuxt module share.
import type { AccessRules } from './access';
import type { ViteProject } from './editor';
import { Relay } from './relay';
import { loadSecrets } from './secrets';

export interface DevServer extends Pick<AccessRules, 'allowedHosts' | 'hidesSenders'> {
  /** The project's folder. */
  root: string;
  base: string;
  vite(): ViteProject | undefined;
  warn(text: string): void;
}

/** A relay inside an app's dev server. It has no key, so only that server's own pages can offer their history. */
export function relayInDevServer({ root, ...server }: DevServer): Relay {
  const { token } = loadSecrets(root, server.warn);
  return new Relay({ ...server, token, howToConnect: () => ({ appPath: server.base }) });
}
