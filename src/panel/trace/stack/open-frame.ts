import { openInDebugger } from '../devtools';
import type { ResolvedFrame } from './resolver';

/** Opens the original if the debugger has it, or else the script that ran. Resolves to whether it has either. */
export async function openFrame(frame: ResolvedFrame): Promise<boolean> {
  const { generated } = frame;
  // Vite serves a script at its original's address, and the debugger takes an address to mean the script.
  if (generated?.url !== frame.url && (await openInDebugger(frame))) return true;
  return generated !== undefined && openInDebugger(generated);
}
