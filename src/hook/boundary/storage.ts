import { listen } from './events';
import { gate, type BoundaryPart } from './gate';
import { prototypeOf, wrap } from './wrap';

const { getItem, setItem, removeItem, key: keyAt } = (prototypeOf('Storage') ?? {}) as Storage;
const countItems = Reflect.getOwnPropertyDescriptor(prototypeOf('Storage') ?? {}, 'length')?.get as () => number;

/** One storage during a visit. The app's writes lie on top of what is stored, where only this page reads them. */
class StorageVisit {
  /** `null` for a removal. */
  private readonly written = new Map<string, string | null>();
  /** An assignment such as `localStorage.x = 1` cannot be wrapped, so it is taken back by this copy. */
  private readonly present: Map<string, string>;

  constructor(
    private readonly storage: Storage,
    private readonly name: string,
  ) {
    this.present = new Map(this.storedKeys().map((key) => [key, getItem.call(storage, key) as string]));
  }

  get keys(): string[] {
    return [...new Set([...this.storedKeys(), ...this.written.keys()])].filter((key) => this.written.get(key) !== null);
  }

  read(key: string): string | null {
    const value = this.written.get(key);
    return value === undefined ? getItem.call(this.storage, key) : value;
  }

  write(key: string, value: string | null): void {
    gate.holds(() => `${this.name} “${key.slice(0, 200)}”`);
    this.written.set(key, value);
  }

  /** What another tab stores meanwhile is part of the present. */
  noteOutsideWrite({ key, newValue }: StorageEvent): void {
    if (key === null) this.present.clear();
    else if (newValue === null) this.present.delete(key);
    else this.present.set(key, newValue);
  }

  takeBack(): void {
    for (const key of this.storedKeys()) if (!this.present.has(key)) this.store(key, null);
    for (const [key, value] of this.present) if (getItem.call(this.storage, key) !== value) this.store(key, value);
  }

  keep(): void {
    for (const [key, value] of this.written) this.store(key, value);
  }

  private store(key: string, value: string | null): void {
    try {
      if (value === null) removeItem.call(this.storage, key);
      else setItem.call(this.storage, key, value);
    } catch (error) {
      console.warn(`[Storescope] ${this.name} did not take “${key}”.`, error);
    }
  }

  private storedKeys(): string[] {
    const { storage } = this;
    return Array.from({ length: countItems.call(storage) }, (_, index) => keyAt.call(storage, index) as string);
  }
}

const visits = new Map<Storage | null, StorageVisit>();

const IN_A_VISIT: Record<string, (visit: StorageVisit, args: unknown[]) => unknown> = {
  getItem: (visit, [key]) => visit.read(String(key)),
  setItem: (visit, [key, value]) => visit.write(String(key), String(value)),
  removeItem: (visit, [key]) => visit.write(String(key), null),
  clear: (visit) => visit.keys.forEach((key) => visit.write(key, null)),
  key: (visit, [index]) => visit.keys[Number(index)] ?? null,
  length: (visit) => visit.keys.length,
};

const takeBack = (): void => visits.forEach((visit) => visit.takeBack());

function close(): void {
  for (const name of ['localStorage', 'sessionStorage'] as const) {
    try {
      visits.set(globalThis[name], new StorageVisit(globalThis[name], name));
    } catch {
      // A sandboxed frame has no storage.
    }
  }
  // Added now, so that it runs after the app's own listeners.
  addEventListener('pagehide', takeBack);
}

function open(isKept: boolean): void {
  removeEventListener('pagehide', takeBack);
  if (isKept) visits.forEach((visit) => visit.keep());
  else takeBack();
  visits.clear();
}

export function guardStorage(): BoundaryPart {
  for (const [name, inVisit] of Object.entries(IN_A_VISIT)) {
    wrap<Storage>(
      prototypeOf('Storage'),
      name,
      (native, storage, args) => {
        const visit = visits.get(storage);
        return visit ? inVisit(visit, args) : Reflect.apply(native, storage, args);
      },
      name === 'length' ? 'get' : 'value',
    );
  }
  listen(globalThis, 'storage', (event) => {
    if (event.isTrusted) visits.get((event as StorageEvent).storageArea)?.noteOutsideWrite(event as StorageEvent);
  });
  return { close, open };
}
