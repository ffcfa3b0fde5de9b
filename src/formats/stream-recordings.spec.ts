import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fromData } from '../model/graph/from-data';
import { readFile } from './read-file';
import { readRecordings } from './read-recordings';
import { writeRecordings, type StoreRecording } from './recording-file';
import { recordingOfState } from './state-recording';
import { streamRecordings } from './stream-recordings';

/** Several runs of updates, with characters of two to four bytes across the borders of the pieces. */
const rows = Array.from({ length: 3000 }, (_, id) => ({ id, text: 'é杭😀"\\'.repeat(20) }));
const stores = [{ rows }, { n: 1 }].map((state) => ({
  name: 'Vuex',
  modules: [{ path: ['updates'], namespace: '' }],
  recording: recordingOfState(fromData(state), 0, 'vuex', 'State'),
}));
const LARGE = await writeRecordings(stores).file.text();
const [V1, V2] = [1, 2].map((version) => readFileSync(`test/samples/v${version}.storescope.json`, 'utf8'));

const written = (read: StoreRecording[]): Promise<string> => writeRecordings(read).file.text();
const whole = async (text: string): Promise<string> => written(await readRecordings(JSON.parse(text)));
const streamed = async (content: BlobPart): Promise<string | undefined> => {
  const read = await streamRecordings(new Blob([content]), {});
  return read && written(read);
};

const reverseKeys = (_key: string, value: unknown): unknown =>
  value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value;
const FORMS: Record<string, (text: string) => BlobPart> = {
  'as written': (text) => text,
  'on one line': (text) => JSON.stringify(JSON.parse(text)),
  'with its keys reversed': (text) => JSON.stringify(JSON.parse(text), reverseKeys),
  'indented, with CRLF and a byte-order mark': (text) =>
    `\ufeff${JSON.stringify(JSON.parse(text), null, 2).replaceAll('\n', '\r\n')}`,
  'in UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  gzipped: (text) => gzipSync(text),
};

describe('a recording that is read piece by piece', () => {
  it.each(Object.keys(FORMS))('is the same as one read whole, %s', async (form) => {
    for (const text of [V1, V2, LARGE]) expect((await streamed(FORMS[form](text))) === (await whole(text))).toBe(true);
  });

  it('is the same wherever a piece ends, also inside a character', () => {
    const text = V1.replace('Zoë', 'é杭😀\\"\\\\');
    const [size, name] = [Buffer.byteLength(text), Buffer.from(text).indexOf('é杭')];
    const border = fc.oneof(fc.nat(size), fc.integer({ min: name, max: name + 14 }));
    return fc.assert(
      fc.asyncProperty(border, async (at) => {
        expect(await streamed(' '.repeat(2 ** 16 - at) + text)).toBe(await whole(text));
      }),
      { seed: 1, numRuns: 150 },
    );
  });

  it('is accepted only if JSON.parse reads the same', () =>
    fc.assert(
      fc.asyncProperty(fc.nat(V1.length), fc.nat(2), fc.constantFrom('', ...'"\\,[]{}0'), async (at, gone, added) => {
        const text = V1.slice(0, at) + added + V1.slice(at + gone);
        const result = await streamed(text).catch(() => undefined);
        if (result !== undefined) expect(result).toBe(await whole(text));
      }),
      { seed: 1, numRuns: 500 },
    ));

  it.each([
    ['a comment', V1.replace('"nodes":', '/* ] */"nodes":')],
    ['a trailing comma in an update', V1.replace('"type":"nodes"', '"type":"nodes","more":[1,]')],
    ['an escaped key', V1.replace('"updates"', '"\\u0075pdates"')],
    ['a repeated key', V1.replace('"updates":', '"updates":[{}],"updates":')],
  ])('still opens with %s', async (_what, text) => {
    expect(await written(await readFile(new Blob([text]), 'file'))).toBe(await whole(V1));
  });

  it('tells a cut from a fault further up', async () => {
    const half = LARGE.slice(0, LARGE.length >> 1);
    await expect(streamed(half)).rejects.toThrow('cut off');
    await expect(readFile(new Blob([half.replace('"kind":', '"kind"')]), 'file')).rejects.toThrow('JSON on line 3');
  });
});
