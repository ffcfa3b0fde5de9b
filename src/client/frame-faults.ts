import { MAX_CLIENTS } from '../protocol/messages';
import type { LinkFault } from '../transport/envelope';
import type { FrameSession } from './frame-session';

export interface DroppedFrame {
  label: string;
  /** `full`: the frame has as many clients as it takes. */
  fault: LinkFault | 'full';
}

const FAULTS: Record<DroppedFrame['fault'], string> = {
  malformed: 'sent a malformed message',
  oversized: 'sent an oversized message',
  flooding: 'sent a flood of messages',
  full: `already has ${MAX_CLIENTS} other panels or tools connected, and takes no more`,
};

/** An outdated hook has a notice of its own. */
export function droppedAmong(frames: { label: string; fault: FrameSession['fault'] }[]): DroppedFrame[] {
  return frames.flatMap(({ label, fault }) => (fault && fault !== 'outdated' ? [{ label, fault }] : []));
}

/** One sentence or two, however many frames a page makes. */
export function explainDropped([first, ...others]: DroppedFrame[]): string | undefined {
  if (!first) return undefined;
  const rest = others.length > 0 ? ` The same goes for ${others.length} more.` : '';
  return `Storescope has stopped listening to ${first.label}, which ${FAULTS[first.fault]}.${rest}`;
}
