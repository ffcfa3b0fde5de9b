import type { MappedFrame, StoreRecording } from '../formats/recording-file';
import type { Recording } from '../model/recording';
import { within } from '../client/deadline';
import { isThisMachine, requestSource } from '../node/request';
import { isInstalled } from '../stacks/file-names';
import { parseStack, printPosition, type Frame } from '../stacks/parse-stack';
import { Resolver } from '../stacks/resolver';
import { SourceReader, type RequestFile } from '../stacks/source-reader';

/** For all the recordings of a file. It counts towards the test's timeout. */
const MAPPING_MS = 3000;

/**
 * Follows the source maps of each store's call stacks. The app's server ends with the test run, and the lines of
 * compiled TypeScript or of a `.vue` file mean little without it. Only servers on this machine are asked.
 */
export async function mapFrames(stores: readonly StoreRecording[]): Promise<Map<Recording, MappedFrame[]>> {
  const ending = new AbortController();
  const resolvers = new Map<string, Resolver>();
  const request: RequestFile = (url) =>
    isThisMachine(url.hostname) ? requestSource(url, ending.signal) : Promise.reject(new Error('It is not local.'));

  const mapped = new Map<Recording, MappedFrame[]>();
  const work = stores.flatMap(({ recording, url = 'about:blank' }) => {
    const { origin } = new URL(url);
    const resolver = resolvers.get(origin) ?? new Resolver(new SourceReader(origin, undefined, request).read);
    resolvers.set(origin, resolver);
    return Array.from(framesOf(recording), async ([at, frame]) => {
      const { generated, path, line, name, library } = await resolver.resolve(frame);
      if (!generated) return;
      if (!mapped.has(recording)) mapped.set(recording, []);
      mapped.get(recording)?.push({ at, path, line, name, library });
    });
  });
  await within(MAPPING_MS, Promise.allSettled(work));
  ending.abort();
  return mapped;
}

/** The distinct frames that may be the app's, by their place. */
function framesOf({ log }: Recording): Map<string, Frame> {
  const stacks = new Set(log.entries.map(({ stack = '' }) => stack));
  const frames = [...stacks].flatMap(parseStack).filter(({ url }) => !isInstalled(url));
  return new Map(frames.map((frame) => [printPosition(frame), frame]));
}
