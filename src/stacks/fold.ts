import type { ResolvedFrame } from './resolver';

/** One frame of the app, or a run of library frames. */
export interface FrameGroup {
  /** The position of its first frame in the stack. */
  start: number;
  frames: ResolvedFrame[];
  /** For library frames, what the folded row says. */
  summary?: string;
}

export function foldLibraries(frames: readonly ResolvedFrame[]): FrameGroup[] {
  const groups: FrameGroup[] = [];
  frames.forEach((frame, start) => {
    const isLibrary = frame.library !== undefined;
    if (isLibrary && frames[start - 1]?.library !== undefined) groups[groups.length - 1].frames.push(frame);
    else groups.push({ start, frames: [frame] });
  });
  return groups.map((group) =>
    group.frames[0].library === undefined ? group : { ...group, summary: summarise(group.frames) },
  );
}

function summarise(frames: ResolvedFrame[]): string {
  const names = [...new Set(frames.map(({ library }) => library))].filter(Boolean);
  const count = `${frames.length} library ${frames.length === 1 ? 'frame' : 'frames'}`;
  return names.length > 0 ? `${count} in ${names.join(', ')}` : count;
}
