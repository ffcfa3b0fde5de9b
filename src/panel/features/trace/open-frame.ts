import { openInDebugger, textInDebugger } from './devtools';
import type { ResolvedFrame } from '../../../stacks/resolver';
import { findMapLink } from '../../../stacks/script';

/**
 * Opens the original source in the debugger, or else the script that ran. Resolves to whether the debugger had either.
 */
export async function openFrame(frame: ResolvedFrame): Promise<boolean> {
  const { generated } = frame;
  if (!generated) return openInDebugger(frame);
  // Vite serves a script at its original's address. The original's line would be the wrong one in the script.
  const meansScript = findMapLink(await textInDebugger(frame.url)) !== undefined;
  return (!meansScript && (await openInDebugger(frame))) || openInDebugger(generated);
}
