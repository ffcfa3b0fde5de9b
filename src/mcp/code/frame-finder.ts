import type { MappedFrame } from '../../formats/recording-file';
import { within } from '../../client/deadline';
import { isInstalled } from '../../stacks/file-names';
import { parseStack, printPosition, type Frame } from '../../stacks/parse-stack';
import { Resolver, unresolved, type ResolvedFrame } from '../../stacks/resolver';
import { ConsentNeeded, type SourceReader } from '../../stacks/source-reader';
import type { Project, ProjectFile, ScriptContext } from './project';

/** For all the frames of one reply. A source map that comes later serves the next call. */
const MAPPING_MS = 5000;

/** A frame of the app's own code. */
export interface AppFrame extends ProjectFile {
  line: number;
  name: string;
  /** Only for a frame that no source map has moved to its original. */
  unmapped?: { column: number; reason: string };
}

export interface FrameAccess extends ScriptContext {
  project: Project;
  createReader(): SourceReader;
  /** The frames that were mapped when the recording was saved. */
  saved?: readonly MappedFrame[];
}

/** Turns the call stacks of one page into the project's files and lines. */
export class FrameFinder {
  private readonly saved: Map<string, MappedFrame>;
  private resolver: Resolver | undefined;

  constructor(private readonly access: FrameAccess) {
    this.saved = new Map(access.saved?.map((frame) => [frame.at, frame]));
  }

  /** For each stack, up to `most` of the app's frames, innermost first. */
  find(stacks: readonly (string | undefined)[], most = Infinity): Promise<AppFrame[][]> {
    const resolver = (this.resolver ??= new Resolver(this.access.createReader().read));
    const end = Date.now() + MAPPING_MS;
    const findIn = async (stack = ''): Promise<AppFrame[]> => {
      const found: AppFrame[] = [];
      for (const frame of parseStack(stack).filter(({ url }) => !isInstalled(url))) {
        const own = await this.place(frame, resolver, end - Date.now());
        if (own && found.push(own) === most) break;
      }
      return found;
    };
    const distinct = new Map([...new Set(stacks)].map((stack) => [stack, findIn(stack)]));
    return Promise.all(stacks.map((stack) => distinct.get(stack)!));
  }

  /** Gives nothing for a library's frame. */
  private async place(frame: Frame, resolver: Resolver, milliseconds: number): Promise<AppFrame | undefined> {
    const saved = this.saved.get(printPosition(frame));
    const resolved = saved ? undefined : await within(milliseconds, resolver.resolve(frame));
    const { path, line, name, library } = saved ?? resolved ?? unresolved(frame);
    if (library !== undefined) return undefined;
    // A resolver remembers a failure, and the server may be there next time.
    if (resolved?.problem) this.resolver = undefined;
    const unmapped = saved || resolved?.generated ? undefined : { column: frame.column, reason: whyUnmapped(resolved) };
    const file = this.access.project.fileAt(path, this.access);
    // A checkout is newer than the recording that a test run has saved, so its time says nothing about a saved frame.
    return { ...file, editedAt: saved ? undefined : file.editedAt, line, name, unmapped };
  }
}

function whyUnmapped(frame: ResolvedFrame | undefined): string {
  if (!frame) return 'The source map has not arrived yet. Ask again.';
  if (!frame.problem) return 'The script has no source map for it.';
  const { what, error } = frame.problem;
  if (!(error instanceof ConsentNeeded)) return `Could not read ${what}. ${error.message}`;
  return `If ${error.origin} still serves that build, the user can add --fetch-from ${error.origin} to "storescope mcp".`;
}
