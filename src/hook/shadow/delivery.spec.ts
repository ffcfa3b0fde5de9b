import fc from 'fast-check';
import { expect, it } from 'vitest';
import { MAX_CLIENTS } from '../../protocol/messages';
import { Delivery } from './delivery';

const CLIENTS = [0, 1, MAX_CLIENTS - 1];
const step = fc.tuple(
  fc.constantFrom('claim', 'claim', 'claim', 'move', 'move', 'sweep', 'restart'),
  fc.constantFrom(...CLIENTS),
  fc.nat(2),
);

it('answers as a set of nodes for each client would', () => {
  const property = fc.property(fc.array(step, { maxLength: 80, size: 'max' }), fc.boolean(), (steps, isOld) => {
    const delivery = new Delivery();
    // Past 32 bits, where a bitwise operator would cut the clock short.
    if (isOld) for (let sweeps = 0; sweeps < 70_000; sweeps++) delivery.swept(0);
    const nodes = [0, 1, 1].map((refs) => ({ refs, sent: 0 }));
    const held = new Map(CLIENTS.map((client) => [client, new Set()]));
    for (const [name, client, index] of steps) {
      const [node, set] = [nodes[index], held.get(client)];
      if (name === 'claim') {
        expect(delivery.claim(client, node)).toBe(!set.has(node));
        set.add(node);
      } else if (name === 'move') {
        node.refs = 1 - node.refs;
        delivery[node.refs > 0 ? 'entered' : 'left'](node);
      } else if (name === 'sweep') {
        delivery.swept(client);
        for (const each of nodes) if (each.refs === 0) set.delete(each);
      } else {
        delivery.restart(client);
        set.clear();
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
