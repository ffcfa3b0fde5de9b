import { spawn, type ChildProcess, type SpawnOptions } from 'node:child_process';
import { cp, mkdir, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sandboxOf } from './sandbox';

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

/** An empty folder that the browser can see. */
export async function temporaryProfile(program: string): Promise<string> {
  const parent = sandboxOf(program)?.folder ?? tmpdir();
  await mkdir(parent, { recursive: true });
  return mkdtemp(join(parent, 'storescope-profile-'));
}

/**
 * The extension's folder for this browser. A sandboxed browser cannot read npm's folders, so its profile gets a copy.
 */
export async function readableExtension(extension: string, program: string, profile: string): Promise<string> {
  if (!sandboxOf(program)) return extension;
  const copy = join(profile, 'storescope-extension');
  await cp(extension, copy, { recursive: true });
  return copy;
}

/** Starts a browser that owns `profile`. `options.stdio` has to pipe standard error. */
export function startBrowser(program: string, args: string[], profile: string, options: SpawnOptions): BrowserProcess {
  const [command, ...leading] = sandboxOf(program)?.command ?? [program];
  const child = spawn(command, [...leading, ...args], options);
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
