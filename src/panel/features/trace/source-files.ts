import { shallowRef } from 'vue';
import type { HandlerName } from '../../../protocol/inspect-commands';
import type { Source } from '../../core/source';
import { filesOf } from './devtools';
import { perSource } from '../../core/per-source';
import { findCode } from '../../../stacks/find-code';
import { parseStack } from '../../../stacks/parse-stack';
import { filesOfRecordedPage } from './recorded-page';
import { Resolver, type ResolvedFrame } from '../../../stacks/resolver';
import { SourceReader, type RequestFile } from '../../../stacks/source-reader';

/** How the panel reaches an app's files where it is a web page. */
interface WebAccess {
  request(url: URL, signal: AbortSignal, source: Source): Promise<Response>;
  /** The address of the page that an imported recording was made on. */
  pageOf?(source: Source): string | undefined;
}

let web: WebAccess | undefined;

/** Call it before the first recording is opened. */
export function readSourcesThrough(access: WebAccess): void {
  web = access;
}

export const filesFor = perSource((source) => {
  const { live } = source;
  const page = live ? filesOf(live) : filesOfRecordedPage(web?.pageOf?.(source));
  const access = web;
  const request: RequestFile | undefined = access && ((url, signal) => access.request(url, signal, source));
  const reader = new SourceReader(live?.frame.origin, page, request);
  return { reader, resolver: shallowRef(new Resolver(reader.read)) };
});

/**
 * Where a mutation or an action is defined. A stack is taken before the handler runs, and a function does not tell its
 * place, so its text is looked for in the page's scripts.
 */
export async function findHandlers(source: Source, name: HandlerName, stack = ''): Promise<ResolvedFrame[]> {
  const { reader, resolver } = filesFor(source);
  if (!source.live) return [];
  const codes = await source.live.command('readHandlers', name);
  if (codes.length === 0) return [];
  const urls = [...parseStack(stack).map(({ url }) => url), ...(await reader.scripts())];
  const places = await findCode(codes, urls, reader.read);
  const frames = await Promise.all(places.map((place) => resolver.value.resolve(place)));
  // Each hot update loads the file once more.
  return [...new Map(frames.map((frame) => [`${frame.path}:${frame.line}`, frame])).values()];
}
