// The page of `storescope view`, whose server has the file and its name beside it.
import { mountPanel } from './mount';
import { readSourcesThrough } from './features/trace/source-files';
import { importFile } from './features/files/import';
import { filesOf } from './features/files/state';

const panel = mountPanel();

readSourcesThrough({ request: requestThroughServer, pageOf: (source) => filesOf(panel).imports.get(source)?.url });

/** This page's policy allows no other origin, and most apps' servers would not let it read their answer. */
async function requestThroughServer(url: URL, signal: AbortSignal): Promise<Response> {
  const response = await fetch('source', { method: 'POST', body: url.href, signal }).catch(() => {
    throw new Error(signal.aborted ? 'The server did not answer in time.' : '"storescope view" has ended.');
  });
  if (response.status === 502) throw new Error(await response.text());
  return response;
}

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
