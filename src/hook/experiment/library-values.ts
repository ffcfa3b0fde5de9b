import { GraphNode, isNode } from '../../model/graph/graph';
import { reference } from '../../model/literal/original';
import { meaningOf } from '../../model/value-classes/meaning';
import { FieldReader } from '../../model/value-classes/slots';
import type { ShadowNode } from '../nodes/node';

const ANY_FUNCTION = new GraphNode(-1, 'opaque', 'ƒ');

/** The keys under which a date or decimal is filed as a sample of its class: with its locale, and without. */
export function classKeysOf(node: GraphNode): string[] {
  const meaning = meaningOf(node, 0);
  return meaning ? [`${meaning.name} ${meaning.settings?.locale}`, meaning.name] : [];
}

/**
 * Prepares an operand's date or decimal for being built. A file cannot hold the functions in `constructor` and
 * `_locale`, so the node gets them from a sample of the same class in the app. Returns the sample, whose prototype is
 * needed too.
 */
export function adoptClass(
  node: GraphNode,
  find: (key: string) => ShadowNode | undefined,
  replaced: ShadowNode | undefined,
): ShadowNode | undefined {
  if (node.kind !== 'object') return undefined;
  const { id, kind, label, keys, values } = node;
  const makerPosition = keys.indexOf('constructor');
  const lacksMaker =
    makerPosition >= 0 && (values[makerPosition] === undefined || String(values[makerPosition]).startsWith('ƒ'));
  const [exact, general] = classKeysOf(
    lacksMaker ? new GraphNode(id, kind, label, keys, values.with(makerPosition, ANY_FUNCTION)) : node,
  );
  if (!exact) {
    // Loaded data takes the class of the object that it replaces. Data without a date's keys must not become a date.
    if (replaced && meaningOf(replaced, 0) && !replaced.keys.every((key) => keys.includes(key))) node.label = '';
    return undefined;
  }
  const alike = replaced && classKeysOf(replaced)[0] === exact ? replaced : find(exact);
  const sample = alike ?? find(general);
  if (!sample) return undefined;
  for (const key of [...(lacksMaker ? ['constructor'] : []), ...(alike ? ['_locale'] : [])]) {
    const [position, own] = [keys.indexOf(key), new FieldReader(sample, 0).get(key)] as const;
    const given = values[position];
    if (position >= 0 && isNode(own) && !(isNode(given) && given.kind === 'opaque')) values[position] = reference(own);
  }
  // A node without a label would get no prototype.
  node.label ||= general;
  return sample;
}
