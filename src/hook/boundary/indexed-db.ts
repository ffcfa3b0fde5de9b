import { listen } from './events';
import { gate, type BoundaryPart } from './gate';
import { prototypeOf, wrap, type Native } from './wrap';

type StoreMethod = 'add' | 'put' | 'delete' | 'clear';

/**
 * The transactions that began during a visit. One that the present began runs to its end, so that it is not cut in half,
 * and so does the upgrade of a database that a page in the past opens.
 */
const ofVisit = new WeakSet<IDBTransaction>();
/** The writes of this visit, in order. */
const writes: (() => void)[] = [];

function keyOf({ keyPath }: IDBObjectStore, [value, key]: unknown[]): unknown {
  const read = (path: string): unknown => path.split('.').reduce((holder, name) => Object(holder)[name], value);
  return key ?? (typeof keyPath === 'string' ? read(keyPath) : keyPath?.map(read)) ?? 0;
}

/** The app may have closed its connection by now. */
function writeLater(database: string, storeName: string, method: StoreMethod, args: unknown[]): void {
  const opening = indexedDB.open(database);
  opening.onsuccess = () => {
    try {
      const store = opening.result.transaction(storeName, 'readwrite').objectStore(storeName);
      Reflect.apply(store[method], store, args);
    } catch (error) {
      console.warn(`[Storescope] IndexedDB did not take a write to “${storeName}”.`, error);
    }
    opening.result.close();
  };
}

/** A read takes the write's place, so that the app gets a real request which succeeds, in a transaction that completes. */
function hold(store: IDBObjectStore, method: StoreMethod, args: unknown[]): IDBRequest {
  const { name, transaction } = store;
  const copies = args.map((each) => (each instanceof IDBKeyRange ? each : structuredClone(each)));
  if (gate.holds(() => `IndexedDB “${transaction.db.name}”, “${name}”`))
    writes.push(() => writeLater(transaction.db.name, name, method, copies));
  const result = method === 'add' || method === 'put' ? keyOf(store, args) : undefined;
  return Object.defineProperty(store.count(0), 'result', { value: result });
}

function throughCursor(method: 'put' | 'delete') {
  return (native: Native, cursor: IDBCursor, args: unknown[]): unknown => {
    const store = cursor.source instanceof IDBIndex ? cursor.source.objectStore : cursor.source;
    if (!ofVisit.has(store.transaction)) return Reflect.apply(native, cursor, args);
    const key = method === 'delete' || store.keyPath === null ? [cursor.primaryKey] : [];
    return hold(store, method, method === 'put' ? [args[0], ...key] : key);
  };
}

/** A transaction ends with the task of its event, so the event cannot wait. */
function extendReaction(target: EventTarget, ...ends: string[]): EventTarget {
  gate.extendReaction((done) => ends.forEach((type) => listen(target, type, () => done())));
  return target;
}

export function guardIndexedDb(): BoundaryPart {
  wrap(prototypeOf('IDBDatabase'), 'transaction', (native, database, args) => {
    const transaction = Reflect.apply(native, database, args) as IDBTransaction;
    if (gate.errand) ofVisit.add(transaction);
    return extendReaction(transaction, 'complete', 'abort');
  });
  wrap(prototypeOf('IDBFactory'), 'open', (native, factory, args) =>
    extendReaction(Reflect.apply(native, factory, args) as IDBRequest, 'success', 'error'),
  );
  for (const method of ['add', 'put', 'delete', 'clear'] as const) {
    wrap<IDBObjectStore>(prototypeOf('IDBObjectStore'), method, (native, store, args) =>
      ofVisit.has(store.transaction) ? hold(store, method, args) : Reflect.apply(native, store, args),
    );
  }
  wrap(prototypeOf('IDBCursor'), 'update', throughCursor('put'));
  wrap(prototypeOf('IDBCursor'), 'delete', throughCursor('delete'));
  wrap(prototypeOf('IDBFactory'), 'deleteDatabase', (native, factory, args) => {
    if (!gate.holds(() => `Deletion of IndexedDB “${String(args[0])}”`)) return Reflect.apply(native, factory, args);
    writes.push(() => Reflect.apply(native, factory, args));
    // Deleting a database that does not exist succeeds.
    return native.call(factory, 'storescope: no such database');
  });
  return { open: (isKept) => writes.splice(0).forEach((write) => isKept && write()) };
}
