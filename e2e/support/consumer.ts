import { exec, execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from './paths';
import { ENV, npm, startNode } from './terminal';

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

  /** Starts `storescope` until `stop` presses Ctrl+C. */
  start(args: string[], env = {}) {
    const program = join(this.folder, 'node_modules/storescope/dist/cli.js');
    return startNode([program, ...args], this.folder, env, 'SIGINT');
  }

  remove() {
    rmSync(this.#scratch, { recursive: true });
  }
}
