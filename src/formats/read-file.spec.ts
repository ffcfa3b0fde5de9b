import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { diffEntry } from '../model/diff/entry-diff';
import { materialize } from '../model/graph/materialize';
import { toPath } from '../model/graph/path';
import { preview, printPath } from '../model/literal/print';
import { FileError } from './file-error';
import { readFile } from './read-file';
import { writeRecordings } from './recording-file';

const sample = (name) => readFileSync(`test/samples/${name}`, 'utf8');
const read = (content, options) => readFile(new Blob([content]), 'file', options);
const RECORDING = sample('v1.storescope.json');

async function stateOf(content) {
  const [{ recording }] = await read(content);
  return materialize(recording.stateAt(recording.log.last), recording.log.last);
}

const utf16 = (text) => Buffer.from(text, 'utf16le');
const pretty = (text) => JSON.stringify(JSON.parse(text), null, 2);
const FORMS = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16LE': (text) => utf16(`\ufeff${text}`),
  'UTF-16BE': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16LE without a mark': utf16,
  'UTF-16BE without a mark': (text) => utf16(text).swap16(),
  CRLF: (text) => pretty(text).replaceAll('\n', '\r\n'),
  'blank lines': (text) => `\n\r\n ${text}\n\n`,
  comments: (text) => `// "a\n${pretty(text).replaceAll('\n', ' /* ] , */ // }\n')} /* end */`,
  'trailing commas': (text) => pretty(text).replace(/\n *[\]}]/g, ', /**/$&'),
  'a Markdown fence': (text) => `\`\`\`json\n${text}\n\`\`\`\n`,
  'no-break spaces': (text) =>
    pretty(text).replace(/^ +|\[native Date.*/gm, (found) => found.replaceAll(' ', '\u00a0')),
  gzip: (text) => gzipSync(text),
  'gzipped UTF-16': (text) => gzipSync(utf16(`\ufeff${text}`)),
};

describe.each(['v1.storescope.json', 'vue5-plain.txt', 'vue5-cyclic.txt', 'pinia-state.json'])('%s', (name) => {
  it.each(Object.keys(FORMS))('reads the same with %s', async (form) => {
    expect(await stateOf(FORMS[form](sample(name)))).toEqual(await stateOf(sample(name)));
  });

  it('is called cut off wherever it is cut', async () => {
    const bytes = Buffer.from(sample(name).trim());
    for (let length = 1; length < bytes.length; length++) {
      await expect(read(bytes.subarray(0, length)), `at ${length}`).rejects.toThrow('cut off');
    }
  });
});

describe('a bad file', () => {
  it.each([
    ['', 'empty'],
    [' // nothing\n', 'empty'],
    ['<!doctype html><p>{', 'not JSON'],
    ['[1, 2]', 'holds a list'],
    ['7', 'single value'],
    ['null', 'single value'],
    ['{\n"a": 1\n"b": 2}', 'not valid JSON on line 3'],
    ['{"a": "x,\n"b": 2}', 'not valid JSON on line 1'],
    ['{,}', 'not valid JSON'],
    ['{"a": globalThis.ran = 1}', 'not valid JSON'],
    [Buffer.from('{\n"name":"Zoë"}', 'latin1'), 'not valid UTF-8 on line 2'],
    [Buffer.from([0xff, 0xfe, 0, 0, 0x7b, 0, 0, 0]), 'UTF-32'],
    [Buffer.from('PK\x03\x04'), 'zip archive'],
    [gzipSync(RECORDING).subarray(0, 200), 'cut off'],
    [RECORDING.replace('"version":1', '"version":3').slice(0, 100), 'format version 3'],
    ['{"version":3,"format":"storescope"}', 'format version 3'],
    ['{"format":"storescope","version":1,"recordings":[]}', '"recordings" is missing or wrong'],
    [RECORDING.replace(/,\n\{"type":"nodes".*/, ''), 'part of the state is missing'],
    [RECORDING.replace('"updates":[', '"updates":[{"type":"sweep"},'), 'unknown type'],
  ])('case %# is refused with its cause', async (content, cause) => {
    await expect(read(content)).rejects.toThrow(cause);
  });

  it('is refused unread when it is past the limit', async () => {
    await expect(readFile({ size: 2 ** 29 + 1 }, 'huge')).rejects.toThrow('the limit is 512 MB');
  });

  it('is refused when it unpacks past the limit', async () => {
    const bomb = gzipSync(`{"a":"${'x'.repeat(3 << 20)}"}`);
    await expect(read(bomb, { limit: 1 << 20 })).rejects.toThrow('after decompression: the limit is 1 MB');
  });
});

describe('generated files', () => {
  const builtIns = () => [Object, Array, Map, Function].map((type) => Reflect.ownKeys(type.prototype));

  /** Whatever is accepted has to stand all that the panel does with it. */
  async function expectSafe(content) {
    const before = builtIns();
    const stores = await read(content).catch((error) => (expect(error).toBeInstanceOf(FileError), []));
    for (const { recording } of stores) {
      for (const entry of recording.log.entries) {
        materialize(recording.stateAt(entry.number), entry.number);
        preview(recording.stateAt(entry.number), entry.number, 2000);
        for (const { path, after, to } of diffEntry(recording, entry))
          printPath(toPath(path), to).concat(preview(after, to));
      }
    }
    if (stores.length > 0) await read(writeRecordings(stores, { secretWords: ['name', 'token'] }).file);
    expect(builtIns()).toEqual(before);
  }

  const token = fc.oneof(
    fc.integer({ min: -8, max: 24 }).map(String),
    fc.integer({ min: -8, max: 24 }).map((id) => `[${id}]`),
    fc.constantFrom('1e300', '4294967295', 'null', '[]', '{}', '"__proto__"', '"constructor"', '"length"', '"("'),
    fc.constantFrom('"ref"', '"map"', '"array"', '"object"', '"regexp"', '"date"', '"error"', '"_custom"', '"value"'),
  );

  it.each(['v1.storescope.json', 'v2.storescope.json', 'vue5-plain.txt', 'vue5-cyclic.txt'])(
    'survives %s with tokens swapped',
    (name) => {
      const parts = sample(name).split(/("(?:[^"\\]|\\.)*"|-?\d[\d.]*)/);
      const swaps = fc.array(fc.tuple(fc.nat((parts.length - 3) / 2), token), { minLength: 1, maxLength: 3 });
      return fc.assert(
        fc.asyncProperty(swaps, (list) =>
          expectSafe(list.reduce((all, [at, text]) => all.with(at * 2 + 1, text), parts).join('')),
        ),
        { seed: 6, numRuns: 700 },
      );
    },
  );

  it('survives any JSON and any bytes', () =>
    fc.assert(fc.asyncProperty(fc.oneof(fc.json(), fc.uint8Array()), expectSafe), { seed: 7, numRuns: 300 }));

  it.each([
    '{"__proto__":{"polluted":1},"constructor":{"prototype":{"polluted":1}},}',
    '[{"__proto__":1},{"polluted":2},1]',
    '{"__proto__":{"_custom":{"type":"set","value":[]}}}',
  ])('keeps the keys of %s as keys', async (text) => {
    const state = await stateOf(text);
    expect(Object.keys(state)).toContain('__proto__');
    expect([Object.getPrototypeOf(state), {}.polluted]).toEqual([Object.prototype, undefined]);
  });

  it('needs no stack for depth, with or without comments', async () => {
    const deep = `${'{"a":['.repeat(50_000)}${']}'.repeat(50_000)}`;
    for (const text of [deep, `/**/${deep}`]) expect((await read(text))[0].recording.loadedNodes).toBe(100_001);
    await expect(read(deep.slice(0, -9))).rejects.toThrow('cut off');
  });
});
