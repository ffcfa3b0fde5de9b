import { existsSync, readFileSync } from 'node:fs';

/** Only Linux tells the peak of another process. */
export const KNOWS_PEAKS = existsSync('/proc/self/status');

/** The most memory that a process has had, in bytes. */
export function peakOf(processId: number): number {
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${processId}/status`, 'utf8'))![1]);
}

/** On Linux, `maxRSS` starts at the size of the parent process. */
export function ownPeak(): number {
  return KNOWS_PEAKS ? peakOf(process.pid) : process.resourceUsage().maxRSS * 1024;
}
