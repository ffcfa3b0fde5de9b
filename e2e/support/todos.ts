import { TODO_APP_FILE, type Build, type Pair } from '../../test/pairs';
import type { Site } from './site';

/** Serves the app in `test/scripts/todo-app.js` and its API. The API refuses each renaming. */
export async function serveTodos(site: Site, pair: Pair, build?: Build) {
  const answer = (path: string, value: unknown) => site.serve(`/api${path}.json`, JSON.stringify(value));
  answer('/todos', [{ id: 1, title: 'Tea' }]);
  answer('/owner', { name: 'Ada' });
  answer('/rename', { error: 'Refused' });
  const start = () => {
    globalThis.api = async (path) => {
      const value = await (await fetch(`/api${path}.json`, { cache: 'no-store' })).json();
      if (value.error) throw new Error(value.error);
      return value;
    };
    mountTodos();
  };
  const url = await site.app(pair, start, { build, scripts: [TODO_APP_FILE] });
  return { url, answer, requests: () => site.requests.filter((path) => path.startsWith('/api/')) };
}
