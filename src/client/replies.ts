import * as v from 'valibot';
import { decodeSnapshot, FormatError } from '../model/wire/decoder';
import type { Value } from '../model/graph/graph';
import type { CommandArgs } from '../protocol/commands';
import type { LiveStore } from '../panel/core/source';

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const names = v.pipe(v.array(v.string()), v.maxLength(200));
const snapshot = v.pipe(v.unknown(), v.transform<unknown, Value>(decodeSnapshot));
const reading = v.object({ value: snapshot, threw: v.boolean(), isFunction: v.boolean() });
const variable = v.pipe(v.string(), v.regex(/^temp\d{1,9}$/));

/** The results of `InspectCommands`, with their values decoded. */
const REPLIES = {
  listGetters: v.pipe(v.array(v.object({ name: v.string(), owner: names })), v.maxLength(50_000)),
  evaluateGetters: v.object({ at: count, readings: v.array(reading) }),
  findBindings: v.object({
    at: count,
    components: v.array(v.string()),
    bindings: v.pipe(
      v.array(
        v.object({ component: count, name: v.string(), reads: v.pipe(v.array(names), v.maxLength(50)), reading }),
      ),
      v.maxLength(5000),
    ),
    total: count,
    closed: count,
    hasVapor: v.boolean(),
  }),
  readHandlers: v.pipe(v.array(v.pipe(v.string(), v.nonEmpty())), v.maxLength(1000)),
  readLive: snapshot,
  exposeStore: variable,
  exposeValue: variable,
};

export type Reply<Name extends keyof typeof REPLIES> = v.InferOutput<(typeof REPLIES)[Name]>;
export type DecodedReading = v.InferOutput<typeof reading>;

/** Sends a command, and validates what the page answers. */
export async function ask<Name extends keyof typeof REPLIES>(
  live: LiveStore,
  name: Name,
  args: CommandArgs<Name>,
): Promise<Reply<Name>> {
  const parsed = v.safeParse(REPLIES[name], await live.command(name, args), { abortEarly: true });
  if (!parsed.success) throw new FormatError('The page sent a malformed answer.');
  return parsed.output;
}
