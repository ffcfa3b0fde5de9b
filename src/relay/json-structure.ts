const [QUOTE, BACKSLASH] = [0x22, 0x5c];

/**
 * How many bytes of a JSON text lie outside its strings. Strings are quick to parse, but megabytes of brackets would
 * hold the dev server up for a second.
 */
export function structureLength(json: Uint8Array): number {
  let length = 0;
  for (let index = 0; index < json.length; index++, length++) {
    if (json[index] !== QUOTE) continue;
    for (index++; index < json.length && json[index] !== QUOTE; index++) if (json[index] === BACKSLASH) index++;
  }
  return length;
}
