import type { Content, Primitive, Value } from '../../model/graph/graph';
import { PlatformNode } from './platform-node';
import { sameContent } from './compare';
import { ExtrasNode, isShadow, pushChildren, ShadowNode } from '../nodes/node';
import type { Shadow } from './shadow';

/**
 * Records a payload or a result as it is now, and changes no node that the history knows. What is in the state is
 * referred to, so flush first. A new object's node is the one that it keeps if it enters the state.
 */
export function capture(shadow: Shadow, live: unknown): Value {
  const { reader, members } = shadow;
  if (isPlainValue(live)) return live;
  return shadow.reactivity.untracked(() => {
    reader.room = shadow.objectLimit;
    const value = reader.value(live);
    if (!isShadow(value) || value.refs > 0) return value;
    const { id } = shadow.startWalk();
    const outside: ShadowNode[] = [];
    const outdated = new Map<ShadowNode, Content>();
    const stack = [value];
    for (let node; (node = stack.pop());) {
      if (node.refs > 0 || node.lastWalk === id) continue;
      node.lastWalk = id;
      members.table.note(node);
      if (node.reading === 'unread') {
        shadow.fill(node, false);
        members.retire(node);
      } else if (node.reading === 'read') {
        shadow.noticeNamed(node);
        const content = reader.content(node, false);
        if (!sameContent(node, content)) outdated.set(node, content);
        for (const child of outdated.has(node) ? [...content.keys, ...content.values] : []) {
          if (isShadow(child)) stack.push(child);
        }
      }
      if (node.kind !== 'opaque' && node.kind !== 'symbol') outside.push(node);
      if (outdated.size === 0 || !outdated.has(node)) pushChildren(node, stack);
      else if (node.extras) stack.push(node.extras as ShadowNode);
    }
    return outdated.size === 0 ? value : copy(shadow, value, outside, outdated);
  });
}

/** Records a list of arguments. The list itself never enters the state, so one of plain values needs no walk. */
export function captureArguments(shadow: Shadow, args: unknown[]): Value {
  if (!args.every(isPlainValue)) return capture(shadow, args);
  const node = new ShadowNode(shadow.reader.nextId(), 'array', '', args, shadow);
  node.values = args.slice();
  node.reading = 'frozen';
  shadow.members.retire(node);
  return node;
}

function isPlainValue(live: unknown): live is Primitive {
  return typeof live === 'object' ? live === null : typeof live !== 'function' && typeof live !== 'symbol';
}

/** An object that has changed since an earlier entry saw it gets a node for this moment alone. */
function copy(shadow: Shadow, root: ShadowNode, nodes: ShadowNode[], outdated: Map<ShadowNode, Content>): Value {
  const copies = new Map<Value, ShadowNode>();
  for (const node of nodes) {
    const id = shadow.reader.nextId();
    const holder = node instanceof ExtrasNode && copies.get(node.holder);
    if (node instanceof PlatformNode)
      copies.set(node, new PlatformNode(id, node.label, node.raw, shadow, node.platform));
    else
      copies.set(
        node,
        holder ? new ExtrasNode(id, holder) : new ShadowNode(id, node.kind, node.label, node.raw, shadow),
      );
  }
  const translate = (value: Value): Value => copies.get(value) ?? value;
  for (const node of nodes) {
    const { keys, values } = outdated.get(node) ?? node;
    const duplicate = translate(node) as ShadowNode;
    duplicate.keys = Object.isFrozen(keys) ? keys : keys.map(translate);
    duplicate.values = values.map(translate);
    duplicate.extras = node.extras && copies.get(node.extras);
    duplicate.reading = 'frozen';
    shadow.members.retire(duplicate);
  }
  return translate(root);
}
