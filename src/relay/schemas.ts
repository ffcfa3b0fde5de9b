import * as v from 'valibot';
import type { FromClient, FromPage, Heartbeat } from '../transport/relay-messages';

export type PageMessage = Exclude<FromPage, Heartbeat>;
export type ClientMessage = Exclude<FromClient, Heartbeat>;

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const name = v.pipe(v.string(), v.maxLength(64));

export const pageMessage: v.GenericSchema<unknown, PageMessage> = v.union([
  v.string(),
  v.strictObject({
    type: v.literal('page'),
    document: name,
    url: v.pipe(v.string(), v.maxLength(2000), v.url()),
    isTop: v.boolean(),
    wasReloaded: v.boolean(),
    isReturning: v.boolean(),
    historyKey: v.optional(name),
  }),
  v.strictObject({ type: v.literal('outdated') }),
]);

export const clientMessage: v.GenericSchema<unknown, ClientMessage> = v.strictObject({
  type: v.literal('to-page'),
  socket: count,
  message: v.union([
    v.string(),
    v.strictObject({ type: v.literal('credit'), session: name, cost: count }),
    v.strictObject({ type: v.literal('reload') }),
  ]),
});
