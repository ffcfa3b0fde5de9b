import type { FrameLink } from '../../core/connection';
import type { Position } from '../../../stacks/parse-stack';
import { findMapLink } from '../../../stacks/script';
import type { PageFiles } from '../../../stacks/source-reader';

interface Resource {
  url: string;
  type: string;
  getContent(done: (content: string | null | undefined, encoding: string) => void): void;
}

/** The callback form, which both browsers have. What is optional here is missing in Firefox. */
interface DevtoolsApi {
  inspectedWindow: {
    eval(code: string, options: { frameURL?: string }, done: (result: unknown) => void): void;
    getResources?(done: (resources: Resource[]) => void): void;
  };
  panels: {
    openResource?(url: string, line: number, column: number, done: (status?: { isError?: boolean }) => void): void;
  };
}

/** Absent where the panel is a plain web page. */
const api = (globalThis as { chrome?: { devtools?: DevtoolsApi } }).chrome?.devtools;

export const canOpenInDebugger = api?.panels.openResource !== undefined;

/** Chromium lists `webpack://app/./a.js` without its `./`. */
const normalised = (url: string): string => url.replaceAll('/./', '/');

/** Resolves to whether the debugger knows the file. */
export function openInDebugger({ url, line, column }: Position): Promise<boolean> {
  return new Promise((resolve) => {
    if (!api?.panels.openResource) resolve(false);
    else api.panels.openResource(normalised(url), line - 1, column - 1, (status) => resolve(!status?.isError));
  });
}

/**
 * Runs `body`, a fixed function of a window, on the frame's window until it gives something. Firefox evaluates only in
 * the top page, and Chromium tells frames apart only by address, so the same-origin frames below are tried as well.
 */
async function askWindows(frame: FrameLink, body: string): Promise<unknown> {
  const code = `(function visit(view) {
    try { const result = (${body})(view); if (result) return result; } catch {}
    for (let index = 0; view[index]; index++) { const result = visit(view[index]); if (result) return result; }
  })(window)`;
  const run = (options: object): Promise<unknown> =>
    new Promise((resolve) => (api ? api.inspectedWindow.eval(code, options, resolve) : resolve(undefined)));
  const inFrame = canOpenInDebugger && !frame.isTop ? await run({ frameURL: frame.url }) : undefined;
  return inFrame ?? run({});
}

/** Shows the element that the hook has left under this symbol. Resolves to whether it was within reach. */
export async function revealElement(frame: FrameLink, symbol: string): Promise<boolean> {
  const body = `(view) => {
    const element = view[Symbol.for(${JSON.stringify(symbol)})];
    if (element) inspect(element);
    return Boolean(element);
  }`;
  return (await askWindows(frame, body)) === true;
}

let listing: Promise<Map<string, Resource>> | undefined;

/** By address. Files are read in bursts, and a page can have thousands, so a list serves for a second. */
function listResources(): Promise<Map<string, Resource>> {
  return (listing ??= new Promise((resolve) => {
    setTimeout(() => (listing = undefined), 1000);
    if (!api?.inspectedWindow.getResources) return resolve(new Map());
    api.inspectedWindow.getResources((all) => resolve(new Map(all.map((each) => [normalised(each.url), each]))));
  }));
}

/**
 * The text of the file that Chromium's debugger takes an address to mean. Vite gives a script and its original one
 * address, and which of the two that is depends on the order in which the debugger met them.
 */
export async function textInDebugger(url: string): Promise<string> {
  const resource = (await listResources()).get(normalised(url));
  return new Promise((resolve) =>
    resource ? resource.getContent((text, encoding) => resolve(encoding ? '' : (text ?? ''))) : resolve(''),
  );
}

const isOriginal = ({ type }: Resource): boolean => type.startsWith('sm-');
const usesVite = (resources: Map<string, Resource>): boolean =>
  [...resources.keys()].some((url) => url.endsWith('/@vite/client'));

/** What the page can tell of its scripts. Its list of timings ends after 250 files of any type. */
async function scriptsKnownToPage(frame: FrameLink): Promise<string[]> {
  // webpack removes a chunk's script tag once it has run.
  const body = `(view) => view.origin === ${JSON.stringify(frame.origin)} && [
    ...Array.from(view.document.querySelectorAll('script, link[rel=modulepreload]'), (tag) => tag.src || tag.href),
    ...view.performance.getEntriesByType('resource').filter((e) => e.initiatorType === 'script').map((e) => e.name),
  ]`;
  const found = await askWindows(frame, body);
  return Array.isArray(found) ? [...new Set(found.filter((url) => typeof url === 'string' && url))] : [];
}

export function filesOf(frame: FrameLink): PageFiles {
  return {
    async copyOf(url) {
      const resources = await listResources();
      const resource = resources.get(normalised(url));
      const text = resource && !isOriginal(resource) ? await textInDebugger(url) : '';
      // An original can take the script's place after the list was made. Vite's scripts link to a map, and originals do not.
      return usesVite(resources) && findMapLink(text) === undefined ? '' : text;
    },
    async scripts() {
      const resources = await listResources();
      const originalsAreServed = usesVite(resources);
      const listed = [...resources.values()].filter(
        ({ type, url }) => type === 'script' || (originalsAreServed && type === 'sm-script' && url.startsWith('http')),
      );
      return listed.length > 0 ? listed.map(({ url }) => url) : scriptsKnownToPage(frame);
    },
  };
}
