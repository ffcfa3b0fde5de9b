import { execFile } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { build } from 'vite';
import type { Measured, Task } from './files-task';

/** Making and exporting the largest recording takes more than Node's usual heap. */
const ROOMY_HEAP = 6144;

/** Runs each task in a process of its own, on files in one folder. */
export class Tasks {
  readonly folder = mkdtempSync(join(tmpdir(), 'storescope-bench-'));

  /** Bundled as the command line is, since a TypeScript loader would add its own memory to each figure. */
  async prepare(): Promise<void> {
    await build({
      configFile: false,
      logLevel: 'silent',
      ssr: { noExternal: true },
      build: {
        ssr: fileURLToPath(new URL('files-task.ts', import.meta.url)),
        outDir: this.folder,
        rolldownOptions: { output: { entryFileNames: 'task.mjs' } },
      },
    });
  }

  async run(task: Task, args: string[] = [], heap?: number): Promise<Measured> {
    const flags = heap ? [`--max-old-space-size=${heap}`] : [];
    const script = join(this.folder, 'task.mjs');
    return JSON.parse((await promisify(execFile)(process.execPath, [...flags, script, task, ...args])).stdout);
  }

  async export(shape: string, scale: number): Promise<Measured & { path: string }> {
    const path = join(this.folder, `${shape} ${scale}.json`);
    return { ...(await this.run('export', [path, shape, String(scale)], ROOMY_HEAP)), path };
  }
}
