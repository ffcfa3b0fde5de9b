import { ShadowNode, type NodeOwner } from '../nodes/node';
import { sameItems } from '../nodes/shapes';
import type { Field, Platform } from '../platform/classes';

/** In `a=1&b=2&a=3`, the values of `a` are shown as one list. This leads from such a list to the values' places in the query. */
export const scatteredPlaces = new WeakMap<readonly unknown[], number[]>();

/** One of the browser's data objects. Vue cannot watch it, so a change in place is found by comparing, as a Date's is. */
export class PlatformNode extends ShadowNode {
  /** The list of values for each repeated name. A list is reused while it is right, or each read would be a change. */
  readonly lists = new Map<string, readonly unknown[]>();
  private fixedFields: Field[] | undefined = undefined;

  constructor(
    id: number,
    label: string,
    raw: object,
    owner: NodeOwner,
    readonly platform: Platform,
  ) {
    super(id, platform.kind, label, raw, owner);
  }

  /** What the browser holds for the object now, with each name once. */
  fields(): Field[] {
    const { platform, raw } = this;
    if (platform.isFixed) return (this.fixedFields ??= platform.read(raw));
    return platform.kind === 'map' ? this.grouped(platform.read(raw)) : platform.read(raw);
  }

  private grouped(pairs: Field[]): Field[] {
    const placesByName = new Map<string, number[]>();
    pairs.forEach(([name], place) => placesByName.get(name)?.push(place) ?? placesByName.set(name, [place]));
    for (const name of this.lists.keys()) if (!placesByName.has(name)) this.lists.delete(name);
    return Array.from(placesByName, ([name, places]): Field => {
      const values = places.map((place) => pairs[place][1]);
      return [name, values.length === 1 ? values[0] : this.list(name, values, places)];
    });
  }

  private list(name: string, values: unknown[], places: number[]): readonly unknown[] {
    const scattered = places[places.length - 1] - places[0] >= places.length ? places : [];
    const known = this.lists.get(name);
    if (known && sameItems(known, values) && sameItems(scatteredPlaces.get(known) ?? [], scattered)) return known;
    if (scattered.length > 0) scatteredPlaces.set(values, scattered);
    // Frozen, because a write to this array would not reach the app.
    this.lists.set(name, Object.freeze(values));
    return values;
  }
}
