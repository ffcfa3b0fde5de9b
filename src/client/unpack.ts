import { check, count, fields, list } from '../model/wire/decoder';
import { CONSTANTS, INTEGER, NODE, TEXT } from '../protocol/pack';

/** Turns `PackedNodes` back into a `nodes` update for the decoder to check, and passes any other update on. */
export function unpack(input: unknown): unknown {
  const { type, shapes, unfinished, text, ...packed } = fields(input);
  if (type !== 'packed') return input;
  const [codes, rest] = [list(packed.codes), list(packed.rest)];
  check(typeof text === 'string', 'text was expected');
  let [offset, textOffset, restIndex, lastId, lastMentioned] = [0, 0, 0, 0, 0];
  const next = (): number => {
    const code = codes[offset++];
    check(Number.isSafeInteger(code), 'a whole number was expected');
    return code as number;
  };
  const slot = (code: number): unknown => {
    const [number, kind] = [Math.floor(code / 4), code & 3];
    if (kind === INTEGER) return number;
    if (kind === NODE) return [count((lastMentioned += number))];
    if (kind === TEXT) return text.slice(textOffset, (textOffset += count(number)));
    return number < 0 ? rest[restIndex++] : CONSTANTS[number];
  };

  const nodes: unknown[][] = [];
  while (offset < codes.length) {
    const row: unknown[] = [(lastId += next()), next()];
    for (let slots = count(next()); slots > 0; slots--) row.push(slot(next()));
    nodes.push(row);
  }
  check(textOffset === text.length && restIndex === rest.length, 'packed values are missing or left over');
  return { type: 'nodes', shapes, nodes, unfinished };
}
