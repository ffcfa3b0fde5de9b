import { exec, execFileSync, execSync, spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from './paths';

/** A user's shell has none of the settings that `npm test` and Playwright hand to their children. */
const ENV = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_(package|lifecycle)_|TEST_|PW_|FORCE_COLOR)/.test(name)),
);

const npm = (line: string, cwd: string) => execSync(`npm ${line}`, { cwd, env: ENV, stdio: 'pipe', encoding: 'utf8' });

/** Each gives what follows `npm install`, made from the checkout as it is now. */
export const SOURCES = {
  'a tarball'(scratch: string) {
    const [{ filename }] = JSON.parse(npm(`pack --json --ignore-scripts --pack-destination "${scratch}"`, ROOT));
    return join(scratch, filename);
  },

  'a git URL'(scratch: string) {
    const repository = join(scratch, 'storescope.git');
    const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.org', '-c', 'commit.gpgsign=false'];
    const git = (...args: string[]) =>
      execFileSync('git', [...author, '--git-dir', repository, '--work-tree', ROOT, ...args], { cwd: ROOT });
    execFileSync('git', ['init', '--quiet', '--bare', repository], { stdio: 'pipe' });
    git('add', '--all');
    git('commit', '--no-verify', '--message', 'Snapshot');
    return `git+${pathToFileURL(repository)}`;
  },
};

/** Someone's project outside the checkout, with Storescope installed in it. */
export class Consumer {
  readonly #scratch = realpathSync(mkdtempSync(join(tmpdir(), 'storescope-install-')));
  readonly folder = join(this.#scratch, 'my project');

  install(source: (scratch: string) => string) {
    mkdirSync(this.folder);
    this.write('package.json', '{ "private": true, "type": "module" }');
    npm(`install --prefer-offline --no-audit --no-fund "${source(this.#scratch)}"`, this.folder);
    // The project's own tools, such as Playwright, are borrowed from the checkout. Node finds them one folder up.
    mkdirSync(join(this.#scratch, 'node_modules'));
    for (const scope of ['@playwright', '@types']) {
      symlinkSync(join(ROOT, 'node_modules', scope), join(this.#scratch, 'node_modules', scope), 'junction');
    }
  }

  write(file: string, text: string) {
    writeFileSync(join(this.folder, file), text);
  }

  /** Runs a command line to its end. */
  run(line: string) {
    return new Promise<{ status: number; stdout: string; stderr: string }>((resolve) =>
      exec(line, { cwd: this.folder, env: ENV }, (error, stdout, stderr) =>
        resolve({ status: error ? (error.code ?? 1) : 0, stdout, stderr }),
      ),
    );
  }

  /** Starts `storescope` with no shell or npx in between, so that `stop` reaches it. */
  start(args: string[], env = {}) {
    const program = join(this.folder, 'node_modules/storescope/dist/cli.js');
    const child = spawn(process.execPath, [program, ...args], { cwd: this.folder, env: { ...ENV, ...env } });
    const exited = new Promise((resolve) => child.once('close', resolve));
    let output = '';
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
    return { output: () => output, stop: () => (child.kill('SIGINT'), exited) };
  }

  remove() {
    rmSync(this.#scratch, { recursive: true });
  }
}
