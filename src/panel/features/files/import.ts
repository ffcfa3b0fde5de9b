import { readFile, type ImportedStore } from '../../../formats/read-file';
import type { Panel } from '../../core/panel';
import { slicing } from '../../core/slices';
import { plural, shorten } from '../../ui/format';
import { filesOf } from './state';

const SOURCE_NAMES = { vue5: 'a Vue devtools 5 export', json: 'plain JSON' };

/** Opens what the file holds beside the live stores. A bad file gets an alert, and changes nothing. */
export async function importFile(panel: Panel, file: Blob, name: string): Promise<void> {
  const files = filesOf(panel);
  if (files.refusal) panel.messages.dismiss(files.refusal);
  files.report.value = { text: `Reading ${name}…` };
  try {
    open(panel, await readFile(file, name, { pause: slicing() }), name);
  } catch (error) {
    files.report.value = undefined;
    panel.messages.alert((files.refusal = `Could not import ${shorten(name, 80)}. ${(error as Error).message}`));
  }
}

export async function importFiles(panel: Panel, files: File[]): Promise<void> {
  for (const file of files) await importFile(panel, file, file.name);
}

function open(panel: Panel, stores: ImportedStore[], fileName: string): void {
  const { imports, report } = filesOf(panel);
  for (const store of stores) {
    const title = store.source === 'recording' ? `${store.name} from ${fileName}` : fileName;
    const isTaken = (label: string): boolean => panel.sources.all.some((source) => source.label === label);
    let label = title;
    for (let turn = 2; isTaken(label); turn++) label = `${title} (${turn})`;
    imports.set(panel.sources.open({ label, recording: store.recording, modules: store.modules }), store);
  }
  const [{ source, notes }] = stores;
  const text =
    source === 'recording'
      ? `Imported ${plural(stores.length, 'recording')}.${stores.length > 1 ? ' The store picker has them all.' : ''}`
      : `Imported one state, read as ${SOURCE_NAMES[source]}.`;
  report.value = notes.length > 0 || stores.length > 1 ? { text, details: notes } : undefined;
  if (!report.value) panel.messages.notify(text);
}

/** A few words on an imported recording, for the status line. */
export function importStatus({ url, masked, late }: ImportedStore): string | undefined {
  const facts = [
    url && shorten(url, 60),
    masked && `${plural(masked, 'value')} masked`,
    late && 'earlier history missing',
  ];
  return facts.filter(Boolean).join(' · ') || undefined;
}
