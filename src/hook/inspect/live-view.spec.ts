import { expect, it } from 'vitest';
import { markRaw, reactive, ref } from 'vue';
import { print } from '../../model/literal/print';
import { viewLive } from './live-view';

const view = (origin, ...path) => print(viewLive(origin, path), 0);

it('shows one level, through refs and proxies', () => {
  const widget = markRaw({ n: ref(1), rows: reactive([{ id: 1 }]), byId: new Map([[7, 'a']]), ['__proto__']: 0 });
  expect(view(widget)).toBe('{n: 1, rows: Array(1), byId: Map, __proto__: 0}');
  expect(view(widget, 'rows', '0')).toBe('{id: 1}');
  expect(view(widget, 'byId', '0')).toBe('{0: 7, 1: "a", length: 2}');
  expect(() => view(widget, 'gone')).toThrow('It is no longer there.');
});

it("runs the app's getter only when it is opened, and the browser's at once", () => {
  let calls = 0;
  const widget = Object.defineProperty({}, 'size', { get: () => ++calls });
  expect([view(widget), calls]).toEqual(['{size: (getter)}', 0]);
  expect(view(widget, 'size')).toBe('{value: 1}');
  expect(view(new Uint8Array([4, 5]).buffer)).toBe('{0: 4, 1: 5}');
});

it('says where a long list is cut', () => {
  expect(view(new Uint8Array(1e7))).toMatch(/999: 0, "…": Only the first 1000 are listed}$/);
});
