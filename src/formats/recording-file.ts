import * as v from 'valibot';
import { check, FormatError } from '../model/decoder';
import { LIBRARIES, Recording } from '../model/recording';
import type { Update } from '../model/wire';
import { describeSize, FileError, MAX_FILE_BYTES } from './file-error';
import { KnownSecrets } from './mask/known-secrets';
import { Mask } from './mask/mask';

/** Version 2 added private state, which a reader of version 1 would take for a store's own. */
export const FORMAT_VERSION = 2;
const READABLE_VERSIONS = [1, FORMAT_VERSION];
export const FILE_SUFFIX = '.storescope.json';

/** Only a live stream has these. */
const LIVE_UPDATES: (Update['type'] | undefined)[] = ['fold', 'sweep', 'amend', 'slot'];

/** Characters in an update, which is one line of the file and one step of reading it. */
const UPDATE_BUDGET = 1 << 18;

/** A recording, and what a reader should know about the store that it came from. */
export interface StoreRecording {
  name: string;
  recording: Recording;
  /** The page's address. Its query and fragment are not written. */
  url?: string;
  /** Vue's major version. */
  vue?: number;
  /** Recording began in a running app, so the earlier history is missing. */
  late?: boolean;
  /** The entry that was the app's present. Without it, the last one. */
  present?: number;
  modules?: { path: string[]; namespace: string }[];
  /** How many values have been left out. */
  masked?: number;
}

export interface WriteOptions {
  /** The words that make a key secret. Without any, nothing is masked. */
  secretWords?: readonly string[];
  limit?: number;
}

/** It reads the recordings in one synchronous run, so a live one cannot change half-way. */
export function writeRecordings(
  stores: readonly StoreRecording[],
  { secretWords = [], limit = MAX_FILE_BYTES }: WriteOptions = {},
): { file: Blob; masked: number } {
  const parts = [`{"format":"storescope","version":${FORMAT_VERSION},"recordings":[`];
  if (stores.some(({ recording }) => recording.pendingNodes > 0 || recording.log.entries.length === 0)) {
    throw new FileError('The history is still arriving from the page. Try again in a moment.');
  }
  // What one store names as a secret, another may hold under any name.
  const known = new KnownSecrets();
  const masks = secretWords.length > 0 ? stores.map(({ recording }) => new Mask(recording, secretWords, known)) : [];
  let total = 0;
  stores.forEach(({ name, recording, url, vue, late, present, modules, masked = 0 }, index) => {
    const mask = masks.at(index);
    const lines: string[] = [];
    const write = (update: Update): void => void lines.push(toLine(update, lines.length));
    if (!mask) for (const update of recording.updates(UPDATE_BUDGET)) write(update);
    const count = mask?.history(write, { budget: UPDATE_BUDGET }) ?? 0;
    const text = (original: string): string => mask?.text(original) ?? original;
    const address = url?.replace(/[?#].*/s, '').replace(/\/\/[^/]*@/, '//');
    const header = JSON.stringify({
      name: text(name),
      library: recording.library,
      vue,
      url: address && text(address),
      late: late || undefined,
      present,
      modules: modules?.map(({ path, namespace }) => ({ path: path.map(text), namespace: text(namespace) })),
      masked: masked + count,
      root: recording.root.id,
    });
    parts.push(`${index > 0 ? ',' : ''}\n${header.slice(0, -1)},"updates":[`);
    for (const line of lines) parts.push(line);
    parts.push('\n]}');
    total += count;
  });
  const file = new Blob([...parts, '\n]}\n'], { type: 'application/json' });
  if (file.size > limit) {
    throw new FileError(
      `The file would take ${describeSize(file.size)}, and could not be imported: the limit is ${describeSize(limit)}. ` +
        'Drop older entries with "Start from here".',
    );
  }
  return { file, masked: total };
}

function toLine(update: Update, index: number): string {
  return `${index > 0 ? ',' : ''}\n${JSON.stringify(update)}`;
}

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const schema = v.object({
  version: v.picklist(READABLE_VERSIONS),
  recordings: v.pipe(
    v.array(
      v.object({
        name: v.string(),
        library: v.picklist(LIBRARIES),
        url: v.optional(v.string()),
        vue: v.optional(count),
        late: v.optional(v.boolean()),
        present: v.optional(count),
        modules: v.optional(v.array(v.object({ path: v.array(v.string()), namespace: v.string() }))),
        masked: v.optional(count),
        root: count,
        // `Recording#receive` checks an update as it reads it.
        updates: v.array(v.unknown()),
      }),
    ),
    v.minLength(1),
  ),
});

/** Recognises a recording by its first characters, and refuses a newer one before the rest is parsed. */
export function startsAsRecording(text: string): boolean {
  const match = /^\s*\{\s*"format"\s*:\s*"storescope"\s*,\s*"version"\s*:\s*(\d+)/.exec(text.slice(0, 1000));
  if (match) checkVersion(Number(match[1]));
  return match !== null;
}

export function isRecordingFile(data: unknown): data is { version?: unknown } {
  return (data as { format?: unknown } | null)?.format === 'storescope';
}

function checkVersion(version: unknown): void {
  if (typeof version !== 'number' || version <= FORMAT_VERSION) return;
  throw new FileError(
    `The file is from a newer Storescope: it has format version ${version}, and this one reads up to ${FORMAT_VERSION}. ` +
      'Update Storescope.',
  );
}

/** Takes the parsed file. `pause` is awaited between updates, for a reader that has to stay responsive. */
export async function readRecordings(
  data: { version?: unknown },
  pause?: () => Promise<void>,
): Promise<StoreRecording[]> {
  checkVersion(data.version);
  const parsed = v.safeParse(schema, data, { abortEarly: true });
  if (!parsed.success) throw damaged(`"${v.getDotPath(parsed.issues[0])}" is missing or wrong.`);
  const stores: StoreRecording[] = [];
  try {
    for (const { library, root, updates, ...about } of parsed.output.recordings) {
      const recording = new Recording(library, root);
      for (const update of updates) {
        // A file could ask for these endlessly, and each can cost a walk of the whole history.
        const type = (update as Partial<Update> | null)?.type;
        check(!LIVE_UPDATES.includes(type), 'an update has an unknown type');
        recording.receive(update);
        await pause?.();
      }
      check(recording.log.entries.length > 0, 'there are no entries');
      check(recording.pendingNodes === 0, 'part of the state is missing');
      check(recording.root.kind === 'ref', 'the root is not a ref');
      check(about.present === undefined || recording.log.get(about.present), 'the present is not an entry');
      stores.push({ ...about, recording });
    }
  } catch (error) {
    throw error instanceof FormatError ? damaged(error.message) : error;
  }
  return stores;
}

function damaged(reason: string): FileError {
  return new FileError(`The recording is damaged. ${reason}`);
}
