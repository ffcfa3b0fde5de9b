import { existsSync, readdirSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { isWithin } from '../../node/folders';
import { announcedIn, packageFolderOf, type Announcement } from '../../relay/announcement';

/** Deep enough for `apps/shop/app` in a monorepo. */
const MAX_DEPTH = 3;
const MAX_FOLDERS = 2000;
const LISTING_MS = 30_000;

export interface ProjectFile {
  /** From the working directory. */
  path: string;
  /** When it was last written. Absent for a file that the project does not have. */
  editedAt?: number;
}

/** What is known of the page that ran a script. */
export interface ScriptContext {
  pageUrl?: string;
  /** The folder of the dev server's project. */
  root?: string;
}

interface Listing {
  folders: string[];
  /** The folders in which a dev server may leave its file. */
  packages: string[];
  until: number;
}

/** The working directory, which may hold several packages. */
export class Project {
  private listing: Listing | undefined;

  constructor(readonly folder: string) {}

  get devServers(): Announcement[] {
    return this.list().packages.flatMap(announcedIn);
  }

  /**
   * The file that a server calls `served`. A server's root may be any folder of the project, so the file is looked for
   * in each, and is taken only if there is no second.
   */
  fileAt(served: string, { pageUrl, root = this.folder }: ScriptContext): ProjectFile {
    const spellings = spellingsOf(served, pageUrl);
    const below = this.list().folders.filter((folder) => isWithin(folder, root));
    for (const folders of [[root], [this.folder], below]) {
      for (const spelling of spellings) {
        // Vite names a file outside its root by its whole path.
        const candidates = [resolve(sep, spelling), ...folders.map((folder) => join(folder, spelling))];
        const inProject = candidates.filter((file) => isWithin(file, this.folder) || isWithin(file, root));
        const [found, second] = [...new Set(inProject)].flatMap((file) => this.describe(file) ?? []);
        if (found && !second) return found;
      }
    }
    return { path: withoutAssetsFolder(served) };
  }

  private describe(file: string): ProjectFile | undefined {
    const info = existsSync(file) ? statSync(file) : undefined;
    if (!info?.isFile()) return undefined;
    return { path: relative(this.folder, file).split(sep).join('/'), editedAt: info.mtimeMs };
  }

  private list(): Listing {
    if (this.listing && Date.now() < this.listing.until) return this.listing;
    const folders = foldersBelow(this.folder);
    const packages = [
      packageFolderOf(this.folder),
      ...folders.filter((each) => existsSync(join(each, 'package.json'))),
    ];
    return (this.listing = { folders, packages, until: Date.now() + LISTING_MS });
  }
}

function withoutAssetsFolder(served: string): string {
  return served.replace(/^(?:.*\/)?(?:_nuxt|@fs)\//, '');
}

/** An app's base is in a script's address and not in its file's path. The page's address starts with the base too. */
function spellingsOf(served: string, pageUrl = ''): string[] {
  const ofPage = URL.canParse(pageUrl) ? new URL(pageUrl).pathname.split('/').slice(1) : [];
  const parts = served.split('/');
  const spellings = [served, withoutAssetsFolder(served)];
  for (let count = 1; count < parts.length && encodeURI(parts[count - 1]) === ofPage[count - 1]; count++) {
    spellings.push(parts.slice(count).join('/'));
  }
  return [...new Set(spellings)];
}

function foldersBelow(top: string): string[] {
  // Some clients start their servers there. Neither is a project, and macOS asks the user about each folder at home.
  if (top === homedir() || top === dirname(top)) return [];
  const folders: string[] = [];
  for (let [depth, level] = [0, [top]]; depth < MAX_DEPTH; depth++) {
    level = level.flatMap(foldersIn).slice(0, MAX_FOLDERS - folders.length);
    folders.push(...level);
  }
  return folders;
}

function foldersIn(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter((each) => each.isDirectory() && !/^(?:\.|node_modules$)/.test(each.name))
      .map(({ name }) => join(folder, name));
  } catch {
    return [];
  }
}
