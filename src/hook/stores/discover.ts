import { isObject } from '../natives';
import { addLibraryLabels } from '../nodes/library-objects';
import { MOUNT_KEYS, providedBy, vue2ComponentAt, vue3AppAt } from '../reactivity/apps';
import { toRaw } from '../reactivity/vue3';
import type { StartRecording } from '../recording/recorded-store';
import type { Finder, Sighting } from './common/finder';
import { trap } from './common/trap';

const FINDERS = Object.values(import.meta.glob<Finder>('./*/adapter.ts', { eager: true, import: 'finder' })).sort(
  (a, b) => Number(b.comesFirst === true) - Number(a.comesFirst === true),
);
const COMPONENT_KEYS = FINDERS.flatMap(({ componentKey }) => componentKey ?? []);

for (const { labelOf } of FINDERS) if (labelOf) addLibraryLabels(labelOf);

/** Finds the stores of every library that has an adapter, as they are made and in a page that is running already. */
export class Discovery {
  private readonly seen = new WeakSet<object>();

  constructor(private readonly startRecording: StartRecording) {}

  /** `isLate`: a store may exist already that no app has installed yet. */
  listen(isLate: boolean): void {
    for (const finder of FINDERS) finder.listen((candidate, sighting) => this.consider(candidate, sighting), isLate);
  }

  /** Finds the stores of apps that mount later in a running page, such as an app that waits for its router. */
  awaitMounts(): void {
    for (const key of MOUNT_KEYS) trap(Node.prototype, key, (mount) => this.inspect(mount));
  }

  /** Finds the stores of the apps that are mounted in the document and its open shadow roots. */
  scan(document: Document): void {
    const roots: ParentNode[] = [document];
    for (const root of roots) {
      for (const element of root.querySelectorAll('*')) {
        if (element.shadowRoot) roots.push(element.shadowRoot);
        for (const mount of element.shadowRoot ? [element, element.shadowRoot] : [element]) this.inspect(mount);
      }
    }
  }

  private inspect(mount: object): void {
    try {
      const vm = vue2ComponentAt(mount);
      if (vm) for (const key of COMPONENT_KEYS) this.consider(Reflect.get(vm, key), { holder: vm, isLate: true });
      const app = vue3AppAt(mount);
      for (const value of providedBy(app)) this.consider(value, { holder: mount, isLate: true }, app as object);
    } catch {
      // One odd element must not hide the stores of the others.
    }
  }

  /** `app` leads to the router: it is a Vue 3 app or a Vue 2 component, if the candidate was seen on one. */
  private consider(candidate: unknown, sighting: Sighting, app = sighting.holder): void {
    if (!isObject(candidate)) return;
    const raw = toRaw(candidate);
    if (this.seen.has(raw)) return;
    const finder = FINDERS.find((each) => each.recognises(raw, sighting));
    if (!finder) return;
    this.seen.add(raw);
    const startRecording: StartRecording = (adapter, late) => {
      const store = this.startRecording(adapter, late);
      store.routes.noteApp(app);
      return store;
    };
    finder.attach(raw, startRecording, sighting);
  }
}
