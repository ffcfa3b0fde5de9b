// The page of `storescope view`, whose server has the file and its name beside it.
import { mountPanel } from '../mount';
import { importFile } from './import';

const panel = mountPanel();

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
