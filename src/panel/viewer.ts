// The page of `storescope view`, whose server has the file and its name beside it.
import { requestSourceAt } from './core/source-request';
import { mountPanel } from './mount';
import { readSourcesThrough } from './features/trace/source-files';
import { importFile } from './features/files/import';
import { filesOf } from './features/files/state';

const panel = mountPanel();

readSourcesThrough({
  request: (url, signal) => requestSourceAt('source', url, signal, '"storescope view" has ended.'),
  pageOf: (source) => filesOf(panel).imports.get(source)?.url,
});

async function get(path: string): Promise<Response> {
  const response = await fetch(path).catch(() => undefined);
  if (!response?.ok) throw new Error('The file is no longer served. Run "storescope view" again.');
  return response;
}

void panel.messages.attempt(async () => {
  const [name, file] = await Promise.all([get('name').then((r) => r.text()), get('file').then((r) => r.blob())]);
  document.title = `${name} – Storescope`;
  await importFile(panel, file, name);
});
