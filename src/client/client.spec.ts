import { expect, it } from 'vitest';
import { FormatError } from '../model/wire/decoder';
import { Client } from './client';

/** A client whose page answers every command with these fields. */
function answeredWith(fields) {
  const client = new Client((text) =>
    client.receive(JSON.stringify([{ type: 'reply', id: JSON.parse(text).id, ...fields }])),
  );
  return client;
}

it.each([
  ['jump', null],
  ['flush', {}],
  ['wasReloaded', 'true'],
  ['wasReloaded', undefined],
  ['dispatch', -1],
  ['replay', [1, '2']],
  ['edit', { refused: [] }],
  ['listTypes', { mutation: [1], action: [] }],
  ['exposeStore', 'alert(1)'],
  ['readLive', { value: [7], updates: [] }],
  ['readLive', null],
  ['evaluateGetters', { at: 0, readings: [{ value: 1, threw: false, isFunction: false }] }],
])('refuses for %s the result %j, and stays open', async (name, result) => {
  const client = answeredWith({ result });
  await expect(client.command(0, name, {})).rejects.toThrow(FormatError);
  expect(client.fault).toBeUndefined();
});

it('gives a result with its values decoded, and without fields that the schema lacks', async () => {
  const reading = { value: { value: ['12'], updates: [] }, threw: false, isFunction: false };
  const client = answeredWith({ result: { at: 3, readings: [reading], extra: 1 } });
  expect(await client.command(0, 'evaluateGetters', { calls: [] })).toEqual({
    at: 3,
    readings: [{ ...reading, value: 12n }],
  });
});

it("rejects with the hook's own words", async () => {
  await expect(answeredWith({ error: 'Not now.' }).command(0, 'clear', {})).rejects.toThrow('Not now.');
});

it('closes at a malformed text, and fails the commands that wait and those that follow', async () => {
  const client = new Client(() => {});
  const waiting = client.command(0, 'flush', {});
  client.receive('not JSON');
  expect(client.fault).toBeInstanceOf(FormatError);
  await expect(waiting).rejects.toThrow('went away');
  await expect(client.command(0, 'flush', {})).rejects.toThrow('no longer connected');
});
