import { replaceRange } from '../../model/graph/change';
import { isKeyed, type Value } from '../../model/graph/graph';
import type { Edit, EditResult, Operand } from '../../protocol/experiment-commands';
import type { WatchedStore } from '../travel/watched-store';
import type { Builder, BuildOptions } from './builder';
import { Draft } from './draft';

export function edit(store: WatchedStore, { writes, label, inPlace }: Edit, builder: Builder): EditResult {
  const draft = new Draft(store);
  const options: BuildOptions = inPlace ? { rewrite: (...content) => draft.replace(...content) } : {};
  const read = (operand: Operand): Value => builder.values([builder.build(operand, options)])[0];
  for (const write of writes) {
    const node = builder.node(write.node);
    if (node.refs === 0) throw new Error('The app has taken that object out of its state meanwhile.');
    if ((node.kind === 'object' || node.kind === 'array') && Object.isFrozen(node.raw)) {
      throw new Error('The app has frozen that object. Edit the value that holds it instead.');
    }
    if (write.op === 'refill') {
      builder.build(write.content, options);
      continue;
    }
    if (write.op === 'splice') {
      const items = builder.values(builder.build(write.items, options) as unknown[]);
      replaceRange(draft.of(node).values, write.position, write.count, items);
      continue;
    }
    const key: Value = read(write.key);
    const added: Value[] = write.op === 'set' ? [read(write.value)] : [];
    const { keys, values } = draft.of(node);
    const position = isKeyed(node.kind) ? keys.findIndex((other) => Object.is(other, key)) : (key as number);
    if (write.op === 'delete') {
      if (position >= 0) for (const list of [keys, values]) list.splice(position, 1);
    } else if (position >= 0) values[position] = draft.through(values[position], added[0]);
    else {
      keys.splice(write.position ?? Infinity, 0, key);
      values.splice(write.position ?? Infinity, 0, ...added);
    }
  }
  return { refused: draft.commit(label).map(({ id }) => id), unknownClasses: [...builder.unknownClasses] };
}
