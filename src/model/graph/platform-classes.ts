import type { Content, GraphNode } from './graph';

// The browser's own data classes, such as URL and DOMRect, keep their data behind accessors. Their instances are
// recorded as `object` and `map` nodes, labelled with the class name. This file lists the recorded fields of each
// class, and how to make an instance from those fields.

export const MATRIX_2D = ['a', 'b', 'c', 'd', 'e', 'f'];
export const MATRIX_3D = [1, 2, 3, 4].flatMap((column) => [1, 2, 3, 4].map((row) => `m${column}${row}`));
export const BOXES = ['Number', 'String', 'Boolean', 'BigInt'];
/** Classes that are recorded as `map` nodes. A name that occurs several times has an array of its values. */
export const PAIR_LISTS = ['URLSearchParams', 'Headers', 'FormData'];
export const ITEM_LISTS = ['FileList', 'DOMRectList', 'TouchList'];
const RECT = ['x', 'y', 'width', 'height'];
const POINT = ['x', 'y', 'z', 'w'];

/** Classes whose whole content is one primitive, which is recorded as the field `value`. */
const SINGLE_VALUES = `${BOXES.join(' ')} Intl.Locale Temporal.Instant Temporal.ZonedDateTime Temporal.Duration
  Temporal.PlainDate Temporal.PlainTime Temporal.PlainDateTime Temporal.PlainYearMonth Temporal.PlainMonthDay`.split(
  /\s+/,
);

/** The recorded fields of each class. Derived fields, such as `right`, are left out so that one write is one change. */
const FIELDS = new Map<string, readonly string[]>([
  ['URL', ['href']],
  ['DOMRect', RECT],
  ['DOMRectReadOnly', RECT],
  ['DOMPoint', POINT],
  ['DOMPointReadOnly', POINT],
  ['DOMMatrix', MATRIX_2D],
  ['DOMMatrixReadOnly', MATRIX_2D],
  ['DOMQuad', ['p1', 'p2', 'p3', 'p4']],
  ['DOMException', ['name', 'message']],
  ['File', ['name', 'type', 'size', 'lastModified']],
  ['GeolocationPosition', ['coords', 'timestamp']],
  ...SINGLE_VALUES.map((name): [string, string[]] => [name, ['value']]),
]);

/** The classes whose fields cannot change. */
export const IMMUTABLE_CLASSES: readonly string[] = [
  ...SINGLE_VALUES,
  ...`DOMRectReadOnly DOMPointReadOnly DOMMatrixReadOnly DOMQuad DOMException File GeolocationPosition
  GeolocationCoordinates GeolocationPositionError IntersectionObserverEntry ResizeObserverEntry ResizeObserverSize
  MutationRecord PerformanceEntry PerformanceServerTiming LayoutShiftAttribution MediaError MediaDeviceInfo TextMetrics
  Touch DeviceMotionEventAcceleration DeviceMotionEventRotationRate RTCSessionDescription RTCIceCandidate URLPattern
  SpeechSynthesisVoice SpeechRecognitionAlternative NavigatorUAData`.split(/\s+/),
];

/** The recorded fields of a class. `undefined` means that all of the class's built-in getters are recorded. */
export function platformFields(name: string): readonly string[] | undefined {
  return FIELDS.get(name);
}

export function isPlatformName(name: string): boolean {
  return FIELDS.has(name) || [PAIR_LISTS, ITEM_LISTS, IMMUTABLE_CLASSES].some((names) => names.includes(name));
}

/** The call that makes an instance of a built-in class. */
export interface Recipe<Item> {
  /** A constructor, a static method such as `Temporal.Instant.from`, or `Object` for a boxed primitive. */
  callee: string;
  isConstructor: boolean;
  args: (Item | Item[])[];
  /** The fields that the arguments set. Any other field is a property that the app has added. */
  fields: readonly string[];
}

/** How to make an object of class `name` from its fields. A class that only the browser can make has no recipe. */
export function recipeFor<Item>(name: string, slots: ReadonlyMap<unknown, Item>): Recipe<Item> | undefined {
  const isMatrix = name.startsWith('DOMMatrix');
  const fields = isMatrix && slots.has('m11') ? MATRIX_3D : FIELDS.get(name);
  if (!fields?.every((field) => slots.has(field)) || name === 'File' || name === 'GeolocationPosition')
    return undefined;
  const values = fields.map((field) => slots.get(field) as Item);
  if (name.startsWith('Temporal.')) return { callee: `${name}.from`, isConstructor: false, args: values, fields };
  if (BOXES.includes(name)) return { callee: 'Object', isConstructor: false, args: values, fields };
  const args = isMatrix ? [values] : name === 'DOMException' ? values.reverse() : values;
  return { callee: name, isConstructor: true, args, fields };
}

export function isPairList({ kind, label }: GraphNode): boolean {
  return kind === 'map' && PAIR_LISTS.includes(label);
}

/**
 * Whether a node is a File or a FileList, whose bytes only the page has. The keys rule out an app's class of that name.
 */
export function holdsFiles({ kind, label }: GraphNode, { keys }: Content): boolean {
  if (kind !== 'object') return false;
  return label === 'File'
    ? FIELDS.get(label)!.every((field, index) => keys[index] === field)
    : label === 'FileList' && keys.includes('length');
}
