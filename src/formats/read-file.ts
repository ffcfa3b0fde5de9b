import { fromData } from '../model/graph/from-data';
import type { Value } from '../model/graph/graph';
import { DEFAULT_LIBRARY, LIBRARIES, traitsOf } from '../model/libraries';
import { FileError } from './file-error';
import { parseJson, tryJson } from './parse-json';
import { isRecordingFile, readRecordings, startsAsRecording } from './read-recordings';
import { readText, type FileBytes } from './read-text';
import type { StoreRecording } from './recording-file';
import { recordingOfState } from './state-recording';
import { streamRecordings, type ReadOptions } from './stream-recordings';
import { linkTable, parseJoinedPieces, Vue5Reviver } from './vue5';

export interface ImportedStore extends StoreRecording {
  /** `json` covers Pinia's `pinia-state.json`, which only the store that it is loaded into tells apart. */
  source: 'recording' | 'vue5' | 'json';
  /** What the user should know, such as data that the file lacks. */
  notes: string[];
  /** The state with a comma left in that would be a stray one in a Vuex export, but not in Pinia's file. */
  verbatim?: Value;
}

/** Reads any file that Storescope knows, or throws a `FileError`. A single state becomes a recording of one entry. */
export async function readFile(file: FileBytes, name: string, options: ReadOptions = {}): Promise<ImportedStore[]> {
  const streamed = await streamRecordings(file, options);
  if (streamed) return streamed.map(asImported);
  const text = withoutFence(await readText(file, options.limit));
  const joined = startsAsRecording(text) ? undefined : parseJoinedPieces(text);
  if (joined !== undefined && !isRecordingFile(joined)) return [readJoined(joined, tryJson(text), name)];
  const data = parseJson(text);
  if (!isRecordingFile(data)) return [toStore(reviveState(data), name)];
  return (await readRecordings(data, options)).map(asImported);
}

function asImported(store: StoreRecording): ImportedStore {
  return { ...store, source: 'recording', notes: [] };
}

/** Text that was copied from an issue or a chat may still be in its Markdown code block. */
function withoutFence(text: string): string {
  const opening = /^\s*```\w*\r?\n/.exec(text)?.[0];
  const body = opening && text.slice(opening.length).trimEnd();
  return body?.endsWith('```') ? body.slice(0, -3) : (body ?? text);
}

interface RevivedState {
  value: Value;
  reviver: Vue5Reviver;
}

function reviveState(data: unknown): RevivedState {
  const root = Array.isArray(data) ? linkTable(data) : data;
  if (typeof root !== 'object' || root === null) {
    const found = Array.isArray(data) ? 'a list' : 'a single value';
    throw new FileError(`The file holds ${found}, but a store's state is an object.`);
  }
  const reviver = new Vue5Reviver();
  reviver.recognised = root !== data;
  return { value: fromData(reviver.run(root)), reviver };
}

/** Plain JSON may have a comma at the very place by chance, inside a string or between two numbers. */
function readJoined(joined: unknown, verbatim: unknown, name: string): ImportedStore {
  const state = reviveState(joined);
  if (verbatim === undefined) state.reviver.recognised = true;
  if (state.reviver.recognised) return toStore(state, name);
  const plain = reviveState(verbatim);
  if (state.reviver.overlong) return toStore(plain, name);
  const note =
    'Read as a Vue devtools 5 export, so the comma after each 524,288 characters was dropped. ' +
    'If it is plain JSON, put a line break after its first brace and import it again.';
  return { ...toStore(state, name), source: 'vue5', notes: [note], verbatim: plain.value };
}

function toStore({ value, reviver }: RevivedState, name: string): ImportedStore {
  const named = reviver.recognised
    ? undefined
    : LIBRARIES.find((library) => traitsOf(library).stateFileName?.test(name));
  return {
    name,
    recording: recordingOfState(value, 0, named ?? DEFAULT_LIBRARY, 'Imported state'),
    source: reviver.recognised ? 'vue5' : 'json',
    notes: reviver.cut.map((what) => `Data is missing, because Vue devtools cut it short: ${what}.`),
  };
}
