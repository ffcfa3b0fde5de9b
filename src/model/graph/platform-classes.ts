import type { Content, GraphNode } from './graph';

// The browser's data objects are recorded as `object` and `map` nodes, with the name of their class as the label.

export const MATRIX_2D = ['a', 'b', 'c', 'd', 'e', 'f'];
export const MATRIX_3D = [1, 2, 3, 4].flatMap((column) => [1, 2, 3, 4].map((row) => `m${column}${row}`));
export const BOXES = ['Number', 'String', 'Boolean', 'BigInt'];
/** These are `map` nodes. The values of a name that repeats are an array. */
export const PAIR_LISTS = ['URLSearchParams', 'Headers', 'FormData'];
export const ITEM_LISTS = ['FileList', 'DOMRectList', 'TouchList'];
const RECT = ['x', 'y', 'width', 'height'];
const POINT = ['x', 'y', 'z', 'w'];

/** Classes that are one primitive, or one text. It is recorded as the field `value`. */
const SINGLE_VALUES = `${BOXES.join(' ')} Intl.Locale Temporal.Instant Temporal.ZonedDateTime Temporal.Duration
  Temporal.PlainDate Temporal.PlainTime Temporal.PlainDateTime Temporal.PlainYearMonth Temporal.PlainMonthDay`.split(
  /\s+/,
);

/** Fields that follow from these, such as a rectangle's `right`, are left out: one write is then one change. */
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
export const FIXED_CLASSES: readonly string[] = [
  ...SINGLE_VALUES,
  ...`DOMRectReadOnly DOMPointReadOnly DOMMatrixReadOnly DOMQuad DOMException File GeolocationPosition
  GeolocationCoordinates GeolocationPositionError IntersectionObserverEntry ResizeObserverEntry ResizeObserverSize
  MutationRecord PerformanceEntry PerformanceServerTiming LayoutShiftAttribution MediaError MediaDeviceInfo TextMetrics
  Touch DeviceMotionEventAcceleration DeviceMotionEventRotationRate RTCSessionDescription RTCIceCandidate URLPattern
  SpeechSynthesisVoice SpeechRecognitionAlternative NavigatorUAData`.split(/\s+/),
];

/** The recorded fields of a class. Without a list here, they are all the getters that the browser gives it. */
export function platformFields(name: string): readonly string[] | undefined {
  return FIELDS.get(name);
}

export function isPlatformName(name: string): boolean {
  return FIELDS.has(name) || [PAIR_LISTS, ITEM_LISTS, FIXED_CLASSES].some((names) => names.includes(name));
}

/** A built-in class, and the arguments that make one of its objects. */
export interface Recipe<Item> {
  /** A constructor, a static method such as `Temporal.Instant.from`, or `Object` for a boxed primitive. */
  callee: string;
  isConstructor: boolean;
  args: (Item | Item[])[];
  /** The fields that the arguments stand for. Any other is a property that the app has added. */
  fields: readonly string[];
}

/** How to make an object of class `name` from its fields. There is no recipe for a class that only the browser makes. */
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

/** A File or a FileList, whose bytes only the page has. An app's own class of that name has other fields. */
export function holdsFiles({ kind, label }: GraphNode, { keys }: Content): boolean {
  if (kind !== 'object') return false;
  return label === 'File'
    ? FIELDS.get(label)!.every((field, index) => keys[index] === field)
    : label === 'FileList' && keys.includes('length');
}
