import type { Connection, ConnectionListener } from './connection';

export type Theme = 'light' | 'dark';

/** Holds JSON values by key. */
export interface HostStorage {
  get(key: string): Promise<unknown>;
  /** `undefined` removes the key. */
  set(key: string, value: unknown): Promise<void>;
}

/** The services that the panel gets from its surroundings, such as DevTools. The viewer provides none. */
export interface Host {
  /** Without it, nothing outlasts the page. */
  storage?: HostStorage;
  /** Without it, the panel is a viewer of recordings. */
  connect?(listener: ConnectionListener): Connection;
  /** Reports the theme now and whenever it changes. Without it, the panel follows the system. */
  watchTheme?(report: (theme: Theme) => void): void;
}

export function temporaryStorage(): HostStorage {
  const values = new Map<string, unknown>();
  return {
    get: async (key) => values.get(key),
    set: async (key, value) => void (value === undefined ? values.delete(key) : values.set(key, value)),
  };
}
