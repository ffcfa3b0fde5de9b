import * as z from 'zod';
import { countOf } from '../../formats/count-of';
import { printSteps } from '../../model/filter/path-pattern';
import { ABSENT, isNode, type GraphNode, type Value } from '../../model/graph/graph';
import { childCount, childrenOf, type Key } from '../../model/graph/path';
import type { Entry } from '../../model/history/entry';
import { print, printKey } from '../../model/literal/print';
import { meaningOf } from '../../model/value-classes/meaning';
import { clip, Refusal, sizeOf, startThat, type Reply } from '../reply/reply';
import { fitValue, isCut } from '../reply/values';
import type { Store } from '../stores/store';
import { replyAbout } from './entry-lines';
import { follow, readPath, whatIsThere } from './paths';
import { defineTool, PATH_SYNTAX, storeArgument, wholeNumber } from './tool';

const ORIGINS = ['state', 'payload', 'result'] as const;
/** With less room for each member, a long list would be all counts. */
const MIN_MEMBER_ROOM = 300;
/** More would not fit into a reply. */
const MAX_MEMBERS = 3000;
/** A key that is cut cannot be asked for, and keys are often addresses. */
const MAX_KEY = 2000;

export const getState = defineTool({
  name: 'get_state',
  title: 'Read a value',
  description:
    'Gives the value at a path as it was just after an entry, by default the latest. It runs no code of the app, and ' +
    'has no getters. A large value comes as an outline, in which … marks what is left out.',
  input: z.strictObject({
    store: storeArgument,
    entry: wholeNumber(0).optional().describe("The entry's number. By default, the latest."),
    path: z.string().default('').describe(`${PATH_SYNTAX} By default, the whole state.`),
    depth: wholeNumber(0).optional().describe('How many levels to give. By default, as many as fit.'),
    offset: wholeNumber(0).default(0).describe('How many members, or characters of a string, to skip.'),
    of: z
      .enum(ORIGINS)
      .default('state')
      .describe("What the path starts from: the state, or the entry's payload, or its result or error."),
  }),

  async run({ depth = Infinity, offset, of, ...args }, lookup) {
    const steps = readPath(args.path);
    const store = await lookup.pick(args.store);
    const entry = store.entry(args.entry ?? store.latest);
    const [root, at] = rootOf(store, entry, of);
    const reached = follow(root, steps, at);
    if (reached.end === 'missing') {
      const other = of === 'state' ? ' If it exists at other entries, who_changed lists them.' : '';
      throw new Refusal(`There is nothing at that path.${other}`, whatIsThere(reached, at, `the ${of}`));
    }

    const { value, path } = reached;
    const place = of === 'state' ? `${path || 'the state'} at` : `${path && `${path} in `}the ${of} of`;
    const reply = replyAbout(store, `${place} #${entry.number} is`);
    if (typeof value === 'string') return addString(reply, value, offset);
    if (isNode(value) && depth > 0 && childCount(value, at) > 0) return addMembers(reply, value, at, depth, offset);
    reply.addWide(fitValue(value, at, reply.room, depth));
    return reply.add(
      reached.end === 'masked' && 'It is masked as a secret, with all that is inside it.',
      childCount(value, at) > 0 && 'A greater depth gives its members.',
    );
  },
});

/** The value that paths start from, and the entry at which to read it. */
function rootOf({ recording }: Store, entry: Entry, origin: (typeof ORIGINS)[number]): [Value, number] {
  const { number, payload, outcome } = entry;
  if (origin === 'state') return [recording.root, number];
  const [value, at]: [Value, number] =
    origin === 'payload' ? [payload, number - 1] : outcome ? [outcome.value, outcome.at] : [ABSENT, number];
  if (value === ABSENT) throw new Refusal(`#${number} has no ${origin}.`);
  return [value, at];
}

function addString(reply: Reply, text: string, offset: number): Reply {
  if (offset > 0 && offset >= text.length) throw pastTheEnd(countOf(text.length, 'character'));
  const part = startThat(text.slice(offset), reply.room, (start) => sizeOf(JSON.stringify(start)) <= reply.room);
  reply.addWide(JSON.stringify(part));
  return reply.add(whatIsLeft('characters', offset, part.length, text.length));
}

function addMembers(reply: Reply, node: GraphNode, at: number, depth: number, offset: number): Reply {
  const count = childCount(node, at);
  if (offset >= count) throw pastTheEnd(countOf(count, 'member'));
  const kind =
    meaningOf(node, at) || node.kind === 'date' ? fitValue(node, at, 200) : clip(node.label, 200) || node.kind;
  reply.add(`${kind} with ${countOf(count, node.kind === 'array' || node.kind === 'set' ? 'item' : 'key')}:`);

  const children = childrenOf(node, at, offset, offset + MAX_MEMBERS);
  const keys = children.map(({ key }) => `  ${clip(keyOf(key, at), MAX_KEY)}: `);
  const linesWithin = (room: number, index: number): string =>
    keys[index] + fitValue(children[index].value, at, room, depth - 1);
  // Small members leave their share of the room to the large ones.
  const brief = children.map((_, index) => linesWithin(MIN_MEMBER_ROOM, index));
  const spare = reply.room - brief.reduce((sum, line) => sum + sizeOf(line), 0);
  const share = Math.floor(Math.max(spare, 0) / Math.max(brief.filter(isCut).length, 1));
  const lines = brief.map((line, index) =>
    isCut(line) ? linesWithin(Math.max(sizeOf(line) - sizeOf(keys[index]) + share, MIN_MEMBER_ROOM), index) : line,
  );

  const shown = reply.addItems(lines, (line) => [line]);
  return reply.add(
    lines.slice(0, shown).some(isCut) && '… marks what is left out. Ask for the path of that part.',
    whatIsLeft('members', offset, shown, count),
  );
}

/** A Map's key that has no literal gets the step by which a path can name it. */
function keyOf(key: Key, at: number): string {
  if (typeof key !== 'object' || !('mapKey' in key)) return printKey(key, at);
  return isNode(key.mapKey) ? `${printSteps([key])} ${printKey(key, at)}` : print(key.mapKey, at, { limit: MAX_KEY });
}

function whatIsLeft(noun: string, offset: number, shown: number, total: number): string | undefined {
  if (shown === total) return undefined;
  const end = offset + shown;
  const more = end < total ? ` Left out: ${total - end} more. Call again with offset: ${end}` : '';
  return `These are the ${noun} ${offset} to ${end - 1} of ${total}.${more}`;
}

function pastTheEnd(size: string): Refusal {
  return new Refusal(`The offset is past the end. The value has ${size}.`);
}
