import { GraphNode } from '../../model/graph';

export const MASKED_LABEL = '‹masked›';

export function maskedLeaf(id: number, label = MASKED_LABEL): GraphNode {
  return new GraphNode(id, 'masked', label);
}
