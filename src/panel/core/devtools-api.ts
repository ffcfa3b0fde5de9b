import type { FrameLink } from '../../client/frame-link';

export interface Resource {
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
export const devtoolsApi = (globalThis as { chrome?: { devtools?: DevtoolsApi } }).chrome?.devtools;

/**
 * Runs `body`, a fixed function of a window, on the frame's window until it gives something. Firefox evaluates only in
 * the top page, and Chromium tells frames apart only by address, so the same-origin frames below are tried as well.
 */
export async function askWindows(frame: FrameLink, body: string): Promise<unknown> {
  const code = `(function visit(view) {
    try { const result = (${body})(view); if (result) return result; } catch {}
    for (let index = 0; view[index]; index++) { const result = visit(view[index]); if (result) return result; }
  })(window)`;
  const run = (options: object): Promise<unknown> =>
    new Promise((resolve) =>
      devtoolsApi ? devtoolsApi.inspectedWindow.eval(code, options, resolve) : resolve(undefined),
    );
  const isChromium = devtoolsApi?.panels.openResource !== undefined;
  const inFrame = isChromium && !frame.isTop ? await run({ frameURL: frame.url }) : undefined;
  return inFrame ?? run({});
}
