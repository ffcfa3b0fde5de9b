import { spawnSync } from 'node:child_process';
import { ROOT } from '../e2e/support/paths';

/** Runs a command line in the project's folder, with its output shown. */
export function succeeds(commandLine: string, env: NodeJS.ProcessEnv = {}): boolean {
  const options = { cwd: ROOT, shell: true, stdio: 'inherit', env: { ...process.env, ...env } } as const;
  return spawnSync(commandLine, options).status === 0;
}
