import type { Change } from '../../model/graph/change';
import { changesBetween } from '../../model/graph/changes-between';
import { copyContent, type Content } from '../../model/graph/graph';
import type { History, HookEntry } from '../history/history';
import type { ShadowNode } from '../nodes/node';
import { countAsRecorded, takeVersions, type EarlierContent } from '../nodes/outside-writes';
import { capture } from '../shadow/capture';
import type { Shadow } from '../shadow/shadow';

/**
 * Corrects the history for an object that was written before it was known to be state: each entry that wrote to the
 * object gets those changes. `node` has just been read for the first time. Writes before the time `since` are left out.
 * Returns the changes that were made outside any entry.
 */
export function backfill(shadow: Shadow, history: History, node: ShadowNode, since: number): Change[] {
  const versions = takeVersions(node.raw);
  const isUsable = ({ entry, moment }: EarlierContent): boolean =>
    moment >= since && (!entry || history.canAmend(entry as HookEntry));
  const usable = history.isOffLogEnd ? [] : versions.slice(versions.findLastIndex((each) => !isUsable(each)) + 1);
  const contents: Content[] = usable.map(({ keys, values }) => ({
    keys: keys.map((key) => capture(shadow, key)),
    values: values.map((value) => capture(shadow, value)),
  }));
  contents.push(copyContent(node));
  return usable.flatMap(({ entry }, index) => {
    const changes = changesBetween(node, contents[index], contents[index + 1]);
    if (!entry) return changes;
    countAsRecorded(entry);
    history.amend(entry as HookEntry, changes);
    return [];
  });
}
