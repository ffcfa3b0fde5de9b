import type { HandlerName } from '../../protocol/inspect-commands';
import { sourceOf } from '../natives';
import type { Component } from '../reactivity/components';
import type { Adapter } from '../recording/adapter';
import type { Binding, Getter, Inspector } from '../recording/inspector';

const INSPECTORS = import.meta.glob<(adapter: Adapter) => Inspector>('../stores/*/inspector.ts', {
  eager: true,
  import: 'inspect',
});

function inspectorOf(adapter: Adapter): Inspector {
  return INSPECTORS[`../stores/${adapter.library}/inspector.ts`]?.(adapter) ?? adapter;
}

/** Every getter by its full name. None of them runs. */
export function findGetters(adapter: Adapter): Map<string, Getter> {
  return inspectorOf(adapter).getters?.() ?? new Map();
}

/** The text of each of the app's functions that handles a mutation or an action. */
export function handlerSources(adapter: Adapter, name: HandlerName): string[] {
  return (inspectorOf(adapter).handlers?.(name) ?? []).map(sourceOf).filter(Boolean);
}

export function findBindings(components: Component[], adapter: Adapter): Binding[] {
  return inspectorOf(adapter).bindings?.(components) ?? [];
}

/** The live store with this id. Without an id, the library's own instance. */
export function findStore(adapter: Adapter, id: string | undefined): object | undefined {
  return id === undefined ? adapter.instance : inspectorOf(adapter).storeWithId?.(id);
}
