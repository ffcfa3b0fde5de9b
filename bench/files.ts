import { copyFileSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { exportInPanel, importInPanel } from './files-panel';
import { PLANS } from './files-shapes';
import type { Measured } from './files-task';
import { megabytes, ms, printHeading, printRow } from './report';
import type { Rig } from './rig';
import { Tasks } from './tasks';

const [MAIN_SHAPE] = Object.keys(PLANS);
const MAX_EXPORT_RATIO = 10;
const MAX_PEAK_RATIO = 5;
/** The scale that makes a file of nearly the limit of size, and the heap in MB with which it has to open. */
const LIMIT = { scale: 30, heap: 2048 };

const sizeOf = (path: string): string => megabytes(statSync(path).size);

function printTime(measure: string, { milliseconds }: Measured, parse: Measured, atMost?: number): void {
  const ratio = milliseconds / parse.milliseconds;
  printRow({ measure, measured: ms(milliseconds), ratio, against: '`JSON.parse` of the recording', atMost });
}

function printMemory(measure: string, bytes: number, path: string, atMost?: number): void {
  printRow({ measure, measured: megabytes(bytes), ratio: bytes / statSync(path).size, against: 'the file', atMost });
}

async function shapes(tasks: Tasks): Promise<void> {
  const idle = await tasks.run('idle');
  for (const shape of Object.keys(PLANS)) {
    const { path, ...exported } = await tasks.export(shape, 1);
    const parse = await tasks.run('parse', [path]);
    const what = `${sizeOf(path)} with ${shape}`;
    printTime(`Exporting ${what}, masked`, exported, parse, shape === MAIN_SHAPE ? MAX_EXPORT_RATIO : undefined);
    const imported = await tasks.run('import', [path]);
    printTime(`Importing ${what}`, imported, parse);
    printMemory(`Importing ${what}, the peak above an idle process`, imported.peak - idle.peak, path);
  }
}

async function large(tasks: Tasks): Promise<void> {
  const { path } = await tasks.export(MAIN_SHAPE, 10);
  const [parse, imported] = [await tasks.run('parse', [path]), await tasks.run('import', [path])];
  printTime(`Importing ${sizeOf(path)}`, imported, parse);
  printMemory(`Importing ${sizeOf(path)}, the peak of the process`, imported.peak, path, MAX_PEAK_RATIO);
  await importInPanel(path, MAX_PEAK_RATIO);

  const half = join(tasks.folder, 'half.json');
  copyFileSync(path, half);
  truncateSync(half, statSync(path).size >> 1);
  const refused = await tasks.run('refuse', [half]);
  printTime('Refusing half of that file', refused, parse);
  printMemory('Refusing half of that file, the peak of the process', refused.peak, half);
}

async function atLimit(tasks: Tasks): Promise<void> {
  const { path } = await tasks.export(MAIN_SHAPE, LIMIT.scale);
  const { peak } = await tasks.run('import', [path], LIMIT.heap);
  const measure = `Importing ${sizeOf(path)} with a heap of ${LIMIT.heap} MB, the peak of the process`;
  printMemory(measure, peak, path, MAX_PEAK_RATIO);
}

async function withComments(tasks: Tasks): Promise<void> {
  const path = join(tasks.folder, 'comments.json');
  const row = (id: number): string => `{"id": ${id}, "name": "Row ${id}", "tags": ["a", "b",],}, // a row\n`;
  writeFileSync(path, `{"rows": [${Array.from({ length: 100_000 }, (_, id) => row(id)).join('')}]}`);
  const { milliseconds, peak } = await tasks.run('import', [path]);
  printMemory(`Importing ${sizeOf(path)} of JSON with comments in ${ms(milliseconds)}, the peak`, peak, path);
}

export async function files(rig: Rig): Promise<void> {
  printHeading('Files');
  const tasks = new Tasks();
  try {
    await tasks.prepare();
    for (const part of [shapes, large, atLimit, withComments]) await part(tasks);
    await exportInPanel(rig, join(tasks.folder, 'live.json'));
  } finally {
    rmSync(tasks.folder, { recursive: true });
  }
}
