import { ABSENT, type Content, type Value } from '../../model/graph/graph';
import { markRange } from '../nodes/mark-writes';
import { Accessor, ExtrasNode, isShadow, StateHolder, type ShadowNode } from '../nodes/node';
import type { Writes } from '../reactivity/reactivity';
import { writesFor } from '../reactivity/writes';
import { PlatformNode } from '../shadow/platform-node';
import { isVeryHoley } from '../shadow/reader';
import type { Shadow } from '../shadow/shadow';
import { writePlatform } from './platform-write';

/** Makes live objects hold recorded contents, in place and through Vue. Call it inside `untracked`. */
export class Writer {
  private readonly writes: Writes;

  constructor(
    private readonly shadow: Shadow,
    isPuttingBack = false,
  ) {
    this.writes = writesFor(shadow.reactivity, isPuttingBack);
  }

  /** Writes whatever differs. */
  whole(node: ShadowNode, wanted: Content): void {
    const { raw } = node;
    if (node instanceof PlatformNode) return this.platform(node, wanted);
    if (node.kind === 'array' || (node instanceof ExtrasNode && Array.isArray(raw))) {
      const array = node instanceof ExtrasNode ? node.holder : node;
      if (isVeryHoley(raw as unknown[]) || array.extras?.keys[0] === 'length') return this.holey(array);
    }
    if (node.kind === 'array') return this.items(node, wanted.values, 0);
    const live = this.shadow.reader.content(node, false);
    if (node.kind === 'map' || node.kind === 'set') this.members(node, live, wanted);
    else if (node.kind === 'object' || node.kind === 'error') this.properties(node, live, wanted);
    else if (!Object.is(live.values[0], wanted.values[0])) this.slot(node, wanted, 0);
  }

  slot(node: ShadowNode, { keys, values }: Content, position: number): void {
    if (node instanceof PlatformNode) return this.platform(node, { keys, values });
    const { reactivity } = this.shadow;
    const { raw } = node;
    const value = this.live(values[position], node);
    if (node.kind === 'map') {
      const key = this.live(keys[position], node);
      const map = raw as Map<unknown, unknown>;
      const known =
        map.has(key) || !isShadow(keys[position])
          ? key
          : [keys[position].raw, keys[position].vueHandle].find((candidate) => map.has(candidate));
      // Given a readonly or shallow view as a new key, Vue would add the object behind the view.
      const isNewView = isShadow(keys[position]) && keys[position].kind === 'ref' && !map.has(key);
      if (isNewView) map.set(key, value);
      reactivity.reactive(map).set(known ?? key, value);
      if (isNewView) this.writes.touch(raw);
    } else if (node.kind === 'date') {
      markRange(raw);
      Date.prototype.setTime.call(raw, value as number);
    } else if (raw instanceof StateHolder) raw.set(value);
    else if (node.kind === 'ref') this.writes.setRef(raw, value);
    else {
      const key = node.kind === 'array' ? String(position) : (this.live(keys[position], node) as PropertyKey);
      if (this.shadow.reader.redirects.get(raw)?.write(key, value))
        return this.shadow.updater.rewatch(values[position]);
      if (value === ABSENT) this.writes.remove(raw, key);
      else if (!(value instanceof Accessor)) this.writes.set(raw, key, value);
      else {
        // Defining a property tells nobody who has read it.
        if (reactivity.vue === 3) this.writes.set(raw, key, value);
        Reflect.defineProperty(raw, key, value.descriptor);
        this.writes.touch(raw);
      }
    }
    this.shadow.updater.rewatch(values[position]);
  }

  /** Writes an array from index `from` on. */
  items(node: ShadowNode, values: Value[], from: number): void {
    const { reader } = this.shadow;
    const array = node.raw as unknown[];
    const live = reader.items(node, Math.min(from, array.length), Math.min(values.length, array.length));
    const wanted = { keys: node.keys, values };
    for (let position = from; position < values.length; position++) {
      if (!Object.is(position - from < live.length ? live[position - from] : ABSENT, values[position]))
        this.slot(node, wanted, position);
    }
    if (array.length !== values.length) this.writes.set(array, 'length', values.length);
  }

  private live(value: Value, holder: ShadowNode): unknown {
    return isShadow(value) ? (holder.holdsProxies && value.vueHandle) || value.raw : value;
  }

  private platform(node: PlatformNode, { keys, values }: Content): void {
    writePlatform(node, new Map(keys.map((key, index) => [this.live(key, node), this.live(values[index], node)])));
  }

  /** An array of nearly all holes has its items among its named properties, and is written afresh. */
  private holey(node: ShadowNode): void {
    const { reader } = this.shadow;
    const extras = node.extras as ShadowNode | undefined;
    this.writes.set(node.raw, 'length', 0);
    this.items(node, node.values, 0);
    if (extras) this.properties(extras, reader.content(extras, false), extras);
  }

  private properties(node: ShadowNode, live: Content, wanted: Content): void {
    const { reader } = this.shadow;
    const { raw } = node;
    const name = (key: Value): PropertyKey => this.live(key, node) as PropertyKey;
    const had = new Map<Value, Value>(live.keys.map((key, index) => [key, live.values[index]]));
    const kept = new Set(wanted.keys);
    for (const key of had.keys()) if (!kept.has(key)) this.writes.remove(raw, name(key));
    let hasAdded = false;
    wanted.keys.forEach((key, index) => {
      hasAdded ||= !had.has(key);
      if (!had.has(key) || !Object.is(had.get(key), wanted.values[index])) this.slot(node, wanted, index);
    });
    const order = hasAdded ? reader.content(node, false).keys : live.keys.filter((key) => kept.has(key));
    const from = wanted.keys.findIndex((key, index) => key !== order[index]);
    if (from < 0) return;
    for (const key of wanted.keys.slice(from).map(name)) {
      const descriptor = Reflect.getOwnPropertyDescriptor(raw, key);
      if (descriptor && Reflect.deleteProperty(raw, key)) Reflect.defineProperty(raw, key, descriptor);
    }
    this.writes.touch(raw);
  }

  private members(node: ShadowNode, live: Content, wanted: Content): void {
    const { reader, reactivity } = this.shadow;
    const isMap = node.kind === 'map';
    const raw = node.raw as Map<unknown, unknown> & Set<unknown>;
    const keysOf = (content: Content): readonly Value[] => (isMap ? content.keys : content.values);
    /** Leads from a key in the graph to the key in the collection, which may be a proxy of the object. */
    const ownKeys = (): Map<Value, unknown> => new Map([...raw.keys()].map((key) => [reader.value(key), key]));
    const collection = reactivity.reactive(raw);
    const had = new Map(keysOf(live).map((key, index) => [key, live.values[index]]));
    const kept = new Set(keysOf(wanted));
    for (const [key, own] of ownKeys()) if (!kept.has(key)) collection.delete(own);
    keysOf(wanted).forEach((key, index) => {
      if (had.has(key) && Object.is(had.get(key), wanted.values[index])) return;
      if (isMap) this.slot(node, wanted, index);
      else collection.add(this.live(key, node));
    });
    const own = ownKeys();
    const order = [...own.keys()];
    const from = keysOf(wanted).findIndex((key, index) => !Object.is(key, order[index]));
    if (from < 0) return;
    for (const key of keysOf(wanted).slice(from)) {
      const ownKey = own.get(key);
      const value = isMap ? raw.get(ownKey) : ownKey;
      if (raw.delete(ownKey)) (isMap ? raw.set : raw.add).call(raw, ownKey, value);
    }
    this.writes.touch(raw);
  }
}
