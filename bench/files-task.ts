// One measurement of bench/files.ts or bench/mcp.ts. Each has a process of its own, so that the peak of memory is its own too.
import { readFileSync, writeFileSync } from 'node:fs';
import { readInputFile } from '../src/cli/input-file';
import { timelineLines } from '../src/cli/log-text';
import { DEFAULT_SECRET_WORDS } from '../src/formats/mask/secret-words';
import { writeRecordings } from '../src/formats/recording-file';
import { parseFilter } from '../src/model/filter/filter';
import { filterInTime } from '../src/node/filter-in-time';
import { ownPeak } from './files-peak';
import { PLANS, recordingOf } from './files-shapes';

export interface Measured {
  milliseconds: number;
  /** The most memory that the process has had, in bytes. */
  peak: number;
}

async function timed(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Each gives the milliseconds of its work. */
const TASKS = {
  idle: async () => 0,
  async export(path, shape, scale) {
    const stores = [{ name: 'Vuex', recording: recordingOf(PLANS[shape](Number(scale))) }];
    let file = new Blob();
    const time = await timed(() => ({ file } = writeRecordings(stores, { secretWords: DEFAULT_SECRET_WORDS })));
    writeFileSync(path, Buffer.from(await file.arrayBuffer()));
    return time;
  },
  /** The quickest of three, since the first also pays for growing the heap. */
  async parse(path) {
    const text = readFileSync(path, 'utf8');
    const parse = (): Promise<number> => timed(() => JSON.parse(text));
    return Math.min(await parse(), await parse(), await parse());
  },
  import: (path) => timed(() => readInputFile(path)),
  /** What `storescope log` does once the file is loaded, short of writing its lines out. */
  async log(path, filter) {
    const { stores } = await readInputFile(path);
    const options = { width: 200, rows: 50, stacks: false, effects: false };
    return timed(() => [...timelineLines(stores[0], filterInTime(stores, parseFilter(filter))[0], options)]);
  },
  async refuse(path) {
    let reason = 'Half of a file was accepted.';
    const time = await timed(() => readInputFile(path).catch((error: Error) => (reason = error.message)));
    if (!reason.includes('cut off')) throw new Error(reason);
    return time;
  },
} satisfies Record<string, (...args: string[]) => Promise<number>>;

export type Task = keyof typeof TASKS;

const [task, path, shape, scale] = process.argv.slice(2);
const milliseconds = await TASKS[task as Task](path, shape, scale);
console.log(JSON.stringify({ milliseconds, peak: ownPeak() } satisfies Measured));
