// Recordings for specs that need no page: plain data is compared after each step, and sent over the real wire format.
import { changesBetween } from '../src/model/graph/changes-between';
import { freshEncoder } from '../src/model/wire/encoder';
import { baseEntry } from '../src/model/history/entry';
import { ABSENT, GraphNode } from '../src/model/graph/graph';
import { Recording } from '../src/model/recording';

/** Stands for a Vue ref. */
export class Ref {
  constructor(public value) {}
}

const KINDS = [
  [Ref, 'ref'],
  [Array, 'array'],
  [Map, 'map'],
  [Set, 'set'],
  [Date, 'date'],
  [RegExp, 'regexp'],
  [Error, 'error'],
  [Function, 'opaque'],
];

function describe(data) {
  if (typeof data === 'symbol') return ['symbol', String(data)];
  const kind = KINDS.find(([type]) => data instanceof type)?.[1] ?? 'object';
  const isNamed = kind === 'error' || (kind === 'object' && data.constructor !== Object);
  return [kind, kind === 'opaque' ? `ƒ ${data.name}()` : isNamed ? (data.constructor?.name ?? '') : ''];
}

function slotsOf(data, kind) {
  if (kind === 'ref') return [[], [data.value]];
  if (kind === 'array') return [[], Array.from(data, (item, index) => (index in data ? item : ABSENT))];
  if (kind === 'set') return [[], [...data]];
  if (kind === 'map') return [[...data.keys()], [...data.values()]];
  if (kind === 'date') return [[], [data.getTime()]];
  if (kind === 'regexp') return [[], [data.source, data.flags]];
  if (kind === 'symbol' || kind === 'opaque') return [[], []];
  const keys = Reflect.ownKeys(data).filter((key) => kind !== 'error' || key !== 'stack');
  return [keys, keys.map((key) => data[key])];
}

/** `write(label, mutate, fields)` appends an entry. With `hold`, nodes stay pending until `deliver()`. */
export function scriptRecording(state, { library = 'vuex', hold = false } = {}) {
  const nodes = new Map();
  const unread = [];
  const nodeOf = (data) => {
    if (data === ABSENT || (Object(data) !== data && typeof data !== 'symbol')) return data;
    if (!nodes.has(data)) {
      nodes.set(data, new GraphNode(nodes.size, ...describe(data)));
      unread.push(data);
    }
    return nodes.get(data);
  };
  const contentOf = (data) => {
    const [keys, values] = slotsOf(data, nodes.get(data).kind);
    return { keys: keys.map(nodeOf), values: values.map(nodeOf) };
  };
  const readNew = () => {
    while (unread.length > 0) {
      const data = unread.pop();
      Object.assign(nodes.get(data), contentOf(data));
    }
  };

  const root = new Ref(state);
  const recording = new Recording(library, nodeOf(root).id);
  const encoder = freshEncoder(0);
  const receive = (update) => recording.receive(JSON.parse(JSON.stringify(update)));
  const deliver = () => encoder.nodes().forEach(receive);
  const send = (entry) => {
    readNew();
    receive(encoder.entries([entry]));
    if (!hold) deliver();
    return recording.log.get(entry.number);
  };
  encoder.mention(nodeOf(root));
  send(baseEntry(0, 0, 'Initial state'));

  function write(label, mutate = () => {}, fields = {}) {
    const payload = 'payload' in fields ? nodeOf(fields.payload) : ABSENT;
    readNew();
    mutate(root.value, root);
    const changes = [...nodes].flatMap(([data, node]) => {
      const content = contentOf(data);
      const found = changesBetween(node, node, content);
      Object.assign(node, content);
      return found;
    });
    for (const change of changes) change.unnoticed = fields.unnoticed ?? false;
    const number = recording.log.last + 1;
    const outcome = fields.outcome && { ...fields.outcome, value: nodeOf(fields.outcome.value) };
    return send({ number, kind: 'mutation', label, time: number * 10, ...fields, changes, payload, outcome });
  }

  return { recording, write, deliver, idOf: (data) => nodes.get(data).id };
}
