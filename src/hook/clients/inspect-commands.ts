import { encodeSnapshot } from '../../model/wire/encoder';
import { ABSENT, isNode } from '../../model/graph/graph';
import {
  OFFERED_ELEMENT,
  type BindingsReport,
  type Evaluation,
  type GetterCall,
  type InspectCommands,
} from '../../protocol/inspect-commands';
import { Builder } from '../experiment/builder';
import type { RecorderObserver } from '../history/observer';
import type { Handlers } from './history-commands';
import { defineValue, NativePromise } from '../natives';
import type { ShadowNode } from '../nodes/node';
import type { WatchedStore } from '../travel/watched-store';
import { findBindings } from '../inspect/bindings';
import { observeCondition, pauseInDebugger } from '../inspect/breakpoints';
import { componentName, elementOf, findComponents, type Vm } from '../reactivity/components';
import { attempt, callGetter, whileReading } from '../inspect/getter-calls';
import { asPinia, findGetters } from '../inspect/getter-table';
import { handlerSources } from '../inspect/handlers';
import { viewLive } from '../inspect/live-view';
import { Readings } from '../inspect/readings';
import { followPath } from '../inspect/trail';
import { observeGetters } from '../inspect/watches';

/** The keys and items that one reply's values may have between them. */
const SLOTS_PER_REPLY = 200_000;
const MAX_BINDINGS = 5000;

/** What a panel has set up on a store. */
interface Inspection {
  readings: Readings;
  /** Each removes one breakpoint. */
  breakpoints: Map<number, () => void>;
  watcher?: RecorderObserver;
  components: WeakRef<Vm>[];
}

const inspections = new WeakMap<WatchedStore, Inspection>();

function inspectionOf(store: WatchedStore): Inspection {
  const inspection = inspections.get(store) ?? {
    readings: new Readings(store),
    breakpoints: new Map(),
    components: [],
  };
  inspections.set(store, inspection);
  return inspection;
}

/** With no panel, nothing is left that runs the app's getters or pauses it. */
export function endInspection(store: WatchedStore): void {
  const { breakpoints, watcher } = inspectionOf(store);
  for (const remove of breakpoints.values()) remove();
  if (watcher) store.recorder.observers.delete(watcher);
  inspections.delete(store);
}

function argumentsOf(store: WatchedStore, { args }: GetterCall): unknown[] | undefined {
  return args && (new Builder(store).build(args) as unknown[]);
}

/** Named as the console names its own, and kept out of `Object.keys(window)`. */
function expose(value: unknown): string {
  let number = 1;
  while (`temp${number}` in globalThis) number++;
  defineValue(globalThis, `temp${number}`, value, false);
  return `temp${number}`;
}

export const inspectCommands: Handlers<InspectCommands> = {
  listGetters: ({ adapter }) => Array.from(findGetters(adapter.instance), ([name, { owner }]) => ({ name, owner })),

  evaluateGetters(store, { calls }): Evaluation {
    store.catchUp();
    const getters = findGetters(store.adapter.instance);
    const readings = calls.map((call) => {
      const result = whileReading(store, () => callGetter(getters.get(call.name), call, argumentsOf(store, call)));
      // A getter may have written, by sorting a list in place, say.
      if (store.shadow.isDirty) store.catchUp();
      return inspectionOf(store).readings.take(result, SLOTS_PER_REPLY / Math.max(calls.length, 10));
    });
    return { at: store.traveller.at, readings };
  },

  watchGetters(store, { calls }) {
    store.catchUp();
    const inspection = inspectionOf(store);
    const { observers } = store.recorder;
    if (inspection.watcher) observers.delete(inspection.watcher);
    const watches = calls.map((call) => ({ call, args: argumentsOf(store, call) }));
    inspection.watcher = watches.length > 0 ? observeGetters(store, watches) : undefined;
    if (inspection.watcher) observers.add(inspection.watcher);
  },

  findBindings(store): BindingsReport {
    store.catchUp();
    const inspection = inspectionOf(store);
    const { components, hasVapor } = findComponents();
    const indexes = new Map(components.map(({ vm }, index) => [vm, index]));
    const found = whileReading(store, () => findBindings(components, store.adapter.instance));
    inspection.components = components.map(({ vm }) => new WeakRef(vm));
    return {
      at: store.traveller.at,
      components: components.map(({ vm }) => componentName(vm)),
      bindings: found.slice(0, MAX_BINDINGS).map(({ vm, name, reads, read }) => ({
        component: indexes.get(vm) as number,
        name,
        reads,
        reading: inspection.readings.take(
          whileReading(store, () => attempt(read)),
          SLOTS_PER_REPLY / Math.max(found.length, 100),
        ),
      })),
      total: found.length,
      hasVapor,
      closed: components.filter(({ vm, setupState }) => vm.$options.setup && !Object.keys(setupState).length).length,
    };
  },

  offerElement(store, { component }) {
    const key = Symbol.for(OFFERED_ELEMENT);
    if (component === undefined) return void Reflect.deleteProperty(globalThis, key);
    const vm = inspectionOf(store).components[component]?.deref();
    const element = vm && elementOf(vm);
    if (!element) throw new Error('That component is no longer in the page.');
    defineValue(globalThis, key, element, false);
  },

  setBreakpoint(store, { id, label, condition }) {
    store.catchUp();
    const { breakpoints } = inspectionOf(store);
    const { observers } = store.recorder;
    return new NativePromise<void>((resolve) => {
      const remove = (): void => {
        observers.delete(observer);
        breakpoints.delete(id);
        resolve();
      };
      const observer = observeCondition(store, condition, () => {
        remove();
        pauseInDebugger(label);
      });
      observers.add(observer);
      breakpoints.set(id, remove);
    });
  },

  removeBreakpoint: (store, { id }) => inspectionOf(store).breakpoints.get(id)?.(),

  readHandlers: ({ adapter }, name) => handlerSources(adapter, name),

  readLive(store, { node, path }) {
    const origin = inspectionOf(store).readings.lent.get(node) ?? new Builder(store).node(node).raw;
    return encodeSnapshot(viewLive(origin, path));
  },

  exposeStore({ adapter: { instance } }, { id }) {
    const store = id === undefined ? instance : asPinia(instance)?._s.get(id);
    if (!store) throw new Error(`The app has no store "${id}" now.`);
    return expose(store);
  },

  exposeValue(store, args) {
    if ('copy' in args) return expose(new Builder(store).build(args.copy));
    store.catchUp();
    const { value } = followPath(store.shadow.root, args.path);
    if (value === ABSENT) throw new Error('The app has no value there now.');
    if (!isNode(value)) return expose(value);
    const { raw, kind } = value as ShadowNode;
    return expose(kind === 'opaque' || kind === 'symbol' ? raw : store.adapter.reactivity.reactive(raw));
  },
};
