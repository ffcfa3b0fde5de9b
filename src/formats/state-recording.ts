import { GraphNode, NO_KEYS, type Value } from '../model/graph/graph';
import { baseEntry } from '../model/history/entry';
import type { Library } from '../model/libraries';
import { Recording } from '../model/recording';
import { freshEncoder } from '../model/wire/encoder';

/** Far above the id of any node, with room left for those that masking adds. */
const ROOT_ID = 2 ** 48;

/** A recording of one entry, whose state is a copy of `value` as it is at entry `at`. */
export function recordingOfState(value: Value, at: number, library: Library, label: string): Recording {
  const encoder = freshEncoder(at);
  const recording = new Recording(library, encoder.mention(new GraphNode(ROOT_ID, 'ref', '', NO_KEYS, [value])));
  recording.receive(encoder.entries([baseEntry(0, Date.now(), label)]));
  while (encoder.hasNodes) for (const update of encoder.nodes(1 << 20)) recording.receive(update);
  return recording;
}
