import { spawn, type ChildProcess, type SpawnOptions } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const KEPT_OUTPUT = 2000;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

export interface BrowserProcess {
  child: ChildProcess;
  /** Resolves once the browser has gone and its profile is removed. */
  exited: Promise<void>;
  close(): Promise<void>;
  /** Runs the steps that set the browser up. If they fail it is closed, and the error quotes its last output. */
  setUp<T>(steps: () => Promise<T>): Promise<T>;
}

export function temporaryProfile(): Promise<string> {
  return mkdtemp(join(tmpdir(), 'storescope-profile-'));
}

/** Starts a browser that owns `profile`. `options.stdio` has to pipe standard error. */
export function startBrowser(program: string, args: string[], profile: string, options: SpawnOptions): BrowserProcess {
  const child = spawn(program, args, options);
  let output = '';
  child.stderr?.on('data', (chunk) => (output = (output + chunk).slice(-KEPT_OUTPUT)));
  child.on('error', (error) => (output += error.message));

  const gone = new Promise((resolve) => child.once('exit', resolve).once('error', resolve));
  const exited = gone.then(async () => {
    // Helper processes can outlive the browser, and would hold its pipes open.
    for (const stream of child.stdio) stream?.destroy();
    await rm(profile, { recursive: true, force: true, maxRetries: 10 });
  });
  const close = (): Promise<void> => {
    child.kill();
    return exited;
  };

  // Ending the browser first lets its profile be removed. Under npm, one Ctrl+C arrives twice.
  for (const signal of SIGNALS) process.on(signal, close);
  void exited.then(() => SIGNALS.forEach((signal) => process.off(signal, close)));

  async function setUp<T>(steps: () => Promise<T>): Promise<T> {
    try {
      return await Promise.race([steps(), gone.then(() => Promise.reject(new Error('It exited.')))]);
    } catch (cause) {
      await close();
      throw new Error(`${program} could not be set up. ${(cause as Error).message}\n${output}`.trim(), { cause });
    }
  }

  return { child, exited, close, setUp };
}
