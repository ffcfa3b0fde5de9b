import { readFileSync, realpathSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, join } from 'node:path';

/** A browser that is packaged as a snap or a Flatpak. It has a /tmp of its own, and sees few of the user's files. */
export interface Sandbox {
  /** A folder that the browser sees under the same path as other programs do. */
  folder: string;
  /** The program that starts the browser, and the arguments that come before the browser's own. */
  command: [string, ...string[]];
}

/** A larger program is no wrapper script. */
const MAX_SCRIPT_BYTES = 64_000;

/** The lines of a wrapper script that are not comments, or nothing for any other program. */
function scriptOf(file: string): string {
  const text = statSync(file).size > MAX_SCRIPT_BYTES ? '' : readFileSync(file, 'utf8');
  return text.startsWith('#!') ? text.replace(/^\s*#.*/gm, '') : '';
}

export function sandboxOf(program: string, home: string = homedir()): Sandbox | undefined {
  let [target, script] = [program, ''];
  try {
    target = realpathSync(program);
    script = scriptOf(target);
  } catch {
    // A program may be executable and not readable. Its path can still tell.
  }

  // A snap's command is a link to `snap` itself. Ubuntu's /usr/bin/firefox is a script that runs that command.
  const snap = /(?:\/snap\/bin\/|\bsnap run )([\w-]+)/.exec(`${program}\n${script}`)?.[1];
  const snapName = snap ?? (basename(target) === 'snap' ? basename(program) : undefined);
  if (snapName) return { folder: join(home, 'snap', snapName, 'common'), command: [program] };

  const [, flatpak, id] = /([^\s"']*\bflatpak) run\s(?:.*?\s)?["']?(\w+(?:\.[\w-]+){2,})/.exec(script) ?? [];
  if (!id) return undefined;
  // Without --die-with-parent, ending `flatpak run` leaves the browser running. The user's own script is run as it is.
  const command: Sandbox['command'] = basename(target) === id ? [flatpak, 'run', '--die-with-parent', id] : [program];
  return { folder: join(home, '.var', 'app', id, 'cache'), command };
}
