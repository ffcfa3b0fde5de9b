import { computed, shallowRef, watch, type Ref } from 'vue';
import type { Source } from '../../core/source';
import { foldLibraries, type FrameGroup } from '../../../stacks/fold';
import { parseStack } from '../../../stacks/parse-stack';
import { Resolver, unresolved, type ResolvedFrame } from '../../../stacks/resolver';
import { filesFor } from './source-files';
import { ConsentNeeded } from '../../../stacks/source-reader';

export interface StackProblem {
  text: string;
  /** The user can allow requests to this origin. */
  origin?: string;
}

export interface Stack {
  groups: Readonly<Ref<FrameGroup[]>>;
  problems: Readonly<Ref<StackProblem[]>>;
  /** Files are still being read. */
  isBusy: Readonly<Ref<boolean>>;
  /** Reads the files again, and from this origin too. */
  retry(origin?: string): void;
}

/** Shows the browser's frames at once, and each original as it arrives. */
export function useStack(source: () => Source, stack: () => string | undefined): Stack {
  const frames = shallowRef<ResolvedFrame[]>([]);
  const waiting = shallowRef(0);

  watch(
    [() => filesFor(source()).resolver.value, stack],
    ([resolver, text], _, onCleanup) => {
      let isCurrent = true;
      onCleanup(() => (isCurrent = false));
      const parsed = parseStack(text ?? '');
      [frames.value, waiting.value] = [parsed.map(unresolved), parsed.length];
      parsed.forEach(async (frame, index) => {
        const resolved = await resolver.resolve(frame).catch(() => unresolved(frame));
        if (isCurrent) [frames.value, waiting.value] = [frames.value.with(index, resolved), waiting.value - 1];
      });
    },
    { immediate: true },
  );

  return {
    groups: computed(() => foldLibraries(frames.value)),
    problems: computed(() => problemsOf(frames.value)),
    isBusy: computed(() => waiting.value > 0),
    retry(origin) {
      const { reader, resolver } = filesFor(source());
      reader.reset(origin);
      resolver.value = new Resolver(reader.read);
    },
  };
}

/** A library without its source map is common, and costs the user nothing. */
function problemsOf(frames: ResolvedFrame[]): StackProblem[] {
  const problems = frames.flatMap(({ problem, library }): StackProblem[] => {
    if (!problem || library !== undefined) return [];
    const { what, error } = problem;
    if (error instanceof ConsentNeeded) return [{ text: `The source is on ${error.origin}.`, origin: error.origin }];
    return [{ text: `Could not read ${what}. ${error.message}` }];
  });
  return [...new Map(problems.map((problem) => [problem.text, problem])).values()];
}
