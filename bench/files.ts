// How the time and memory of reading and writing files grow with their size. Run with: npx tsx bench/files.ts
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { DEFAULT_SECRET_WORDS } from '../src/formats/mask/secret-words';
import { readFile } from '../src/formats/read-file';
import { writeRecordings } from '../src/formats/recording-file';
import { Recording } from '../src/model/recording';

/** Scale 1 is a large recording: as many entries as a store keeps, on 10,000 rows. */
const [ROWS, ENTRIES] = [10_000, 100_000];
const SCALES = [1, 10];
const MB = 2 ** 20;

/** Each entry adds 1 to the score of a row. Every hundredth row has a secret. */
function largeRecording(scale: number): Recording {
  const [rows, entries] = [ROWS * scale, ENTRIES * scale];
  const recording = new Recording('vuex', 0);
  const ids = Array.from({ length: rows }, (_, row) => 3 + row * 2);
  const shapes = [
    ['ref', '', []],
    ['object', '', ['rows']],
    ['array', '', []],
    ['object', '', ['id', 'name', 'score', 'owner']],
    ['object', '', ['mail']],
    ['object', '', ['token']],
  ];
  const rowNodes = ids.flatMap((id, row) => [
    [id, 3, row, `Row ${row}`, 0, [id + 1]],
    row % 100 ? [id + 1, 4, `user${row}@example.org`] : [id + 1, 5, `secret-${row}`],
  ]);
  const top = [
    [0, 0, [1]],
    [1, 1, [2]],
    [2, 2, ...ids.map((id) => [id])],
  ];
  const stacks = ['Error\n    at bump (http://localhost:5173/src/rows.js:12:5)'];
  const append = (entry: object): void => recording.receive({ type: 'entries', entries: [entry], stacks });
  append({ number: 0, kind: 'base', label: 'Initial state', time: 1.8e12 });
  recording.receive({ type: 'nodes', shapes, nodes: [...top, ...rowNodes] });
  for (let number = 1; number <= entries; number++) {
    const [row, score] = [(number - 1) % rows, Math.floor((number - 1) / rows)];
    const [changes, outcome] = [[[ids[row], 2, 0, score, score + 1]], ['done', 0.1, [-2], number]];
    append({
      number,
      kind: 'mutation',
      label: 'rows/bump',
      time: 1.8e12 + number,
      payload: row,
      changes,
      outcome,
      stack: 0,
    });
  }
  return recording;
}

const read = (bytes: Buffer<ArrayBuffer>) => readFile(new Blob([bytes]), 'file');

/** Each prepares its input, and gives the work to be timed, which gives the size of the file. */
const TASKS: Record<string, (scale: number, path: string) => () => Promise<number>> = {
  'Export, masked'(scale, path) {
    const recording = largeRecording(scale);
    return async () => {
      const { file } = writeRecordings([{ name: 'Vuex', recording }], { secretWords: DEFAULT_SECRET_WORDS });
      writeFileSync(path, Buffer.from(await file.arrayBuffer()));
      return file.size;
    };
  },
  Import: (_scale, path) => async () => (await read(readFileSync(path)), statSync(path).size),
  'Refuse half of it'(_scale, path) {
    const half = readFileSync(path).subarray(0, statSync(path).size >> 1);
    return () =>
      read(half).then(
        () => Promise.reject(new Error('Half of a file was accepted.')),
        () => half.length,
      );
  },
  'Import JSON with comments'(scale) {
    const row = (id: number): string => `{"id": ${id}, "name": "Row ${id}", "tags": ["a", "b",],}, // a row\n`;
    const bytes = Buffer.from(`{"rows": [${Array.from({ length: ENTRIES * scale }, (_, id) => row(id)).join('')}]}`);
    return async () => (await read(bytes), bytes.length);
  },
};

async function measure(task: string, scale: number, path: string): Promise<void> {
  const work = TASKS[task](scale, path);
  const start = process.cpuUsage();
  const size = await work();
  const { user, system } = process.cpuUsage(start);
  console.log(JSON.stringify({ size, seconds: (user + system) / 1e6, peak: process.resourceUsage().maxRSS * 1024 }));
}

/** A process for each figure, so that its peak memory is its own. */
function measureAll(): void {
  const folder = mkdtempSync(join(tmpdir(), 'storescope-bench-'));
  console.log('| Task | Scale | File | CPU | CPU for each MB | Peak memory |\n| --- | --- | --- | --- | --- | --- |');
  try {
    for (const task of Object.keys(TASKS)) {
      for (const scale of SCALES) {
        const args = [fileURLToPath(import.meta.url), task, String(scale), join(folder, `${scale}.json`)];
        const output = execFileSync(process.execPath, [...process.execArgv, ...args], { encoding: 'utf8' });
        const { size, seconds, peak } = JSON.parse(output);
        const rate = `${Math.round((seconds * 1000) / (size / MB))} ms`;
        const cells = [task, `${scale} ×`, `${Math.round(size / MB)} MB`, `${seconds.toFixed(2)} s`, rate];
        console.log(`| ${cells.join(' | ')} | ${Math.round(peak / MB)} MB |`);
      }
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const [task, scale, path] = process.argv.slice(2);
if (task) await measure(task, Number(scale), path);
else measureAll();
