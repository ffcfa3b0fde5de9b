import { GraphNode } from '../../model/graph/graph';

export const MASKED_LABEL = '‹masked›';

export function maskedLeaf(id: number, label = MASKED_LABEL): GraphNode {
  return new GraphNode(id, 'masked', label);
}

/** The text that code uses for a masked value. Of a text that was masked in part, the rest is kept. */
export function standInFor({ id, label }: GraphNode): string {
  const standIn = `masked-${id}`;
  try {
    return String(JSON.parse(label)).replaceAll(MASKED_LABEL, standIn);
  } catch {
    return standIn;
  }
}
