import { now, sourceOf } from '../natives';
import { gate, isOfKeptState, isOfPresent, type Arrival, type BoundaryPart, type Errand, type Reaction } from './gate';
import { visitReads } from './requests';
import { wrap, type Native } from './wrap';

/**
 * A visit's timers are run early as it ends, and not dropped: a debounce whose timer never fires is stuck for good, and one
 * whose timer fires later would take the user's next real edit with it. These two limits leave the rest to real time.
 */
const MAX_EARLY_DELAY_MS = 60_000;
const MAX_EARLY_IN_A_ROW = 3;
/** While a read is on its way, a longer timer may be the one that gives it up. */
const MAX_EARLY_DELAY_BESIDE_READ_MS = 3000;
/** A longer chain of timers is a loop, such as a poll, and is treated as an interval is. */
const MAX_IN_A_ROW = 6;

interface Timer {
  /** The id that the app knows. */
  id: unknown;
  nativeId: unknown;
  readonly callback: Native;
  readonly args: unknown[];
  readonly delay: number;
  readonly repeats: boolean;
  readonly start: Native;
  owner: Errand | undefined;
  /** Only a visit's timers have it. */
  dueAt: number;
  /** The timer is due, and the gate has not let it pass yet. */
  arrival: Arrival | undefined;
  /** The present's timer that this one has restarted, as a debounce does. */
  restarts: Timer | undefined;
}

const nativeClear = clearTimeout.bind(globalThis) as Native;
const timers = new Map<unknown, Timer>();
const visitTimers = new Set<Timer>();
/** The present's timers that a visit has cleared. Each starts again at the return, unless the return has restarted it. */
const interrupted = new Set<Timer>();
let lastCleared: Timer | undefined;
/** How far the page's clocks are ahead, while a timer runs early. */
let clockLeadMs = 0;

const runsSameCode = (one: Timer, other: Timer): boolean =>
  one.repeats === other.repeats && sourceOf(one.callback) === sourceOf(other.callback);

function schedule(timer: Timer): void {
  timer.nativeId = timer.start.call(globalThis, () => fire(timer), timer.delay);
  timers.set((timer.id ??= timer.nativeId), timer);
}

function stop(timer: Timer): void {
  nativeClear(timer.nativeId);
  if (timer.arrival) gate.cancel(timer.arrival);
  timer.arrival = undefined;
  timers.delete(timer.id);
  visitTimers.delete(timer);
}

function run(timer: Timer): void {
  timer.arrival = undefined;
  if (!timer.repeats) timers.delete(timer.id);
  if (timer.owner && !timer.repeats) visitTimers.delete(timer);
  if (interrupted.size > 0) interrupted.delete(timer);
  timer.callback.apply(globalThis, timer.args);
}

/** The owner of the code that a timer or a frame runs. */
function afterTimer(owner: Errand): Errand {
  return owner.trip.outcome ? { ...owner, timers: owner.timers + 1 } : owner;
}

function fire(timer: Timer): void {
  const { owner, delay, repeats } = timer;
  if (timer.arrival) return;
  if (gate.passes(owner)) return run(timer);
  const label = `${repeats ? 'Interval' : 'Timer'} of ${delay} ms`;
  const arrival: Arrival = { label, run: () => timer.arrival === arrival && run(timer) };
  gate.defer(owner && afterTimer(owner), (timer.arrival = arrival));
}

function set(start: Native, repeats: boolean, self: unknown, given: unknown[]): unknown {
  const [callback, wait = 0] = given;
  const isUsual = typeof callback === 'function' && typeof wait !== 'object' && (self ?? globalThis) === globalThis;
  if (!isUsual) return Reflect.apply(start, self, given);
  const { errand: owner } = gate;
  const timer: Timer = {
    id: undefined,
    nativeId: undefined,
    callback: callback as Native,
    args: given.slice(2),
    delay: +(wait as number) || 0,
    repeats,
    start,
    owner,
    dueAt: 0,
    arrival: undefined,
    restarts: undefined,
  };
  schedule(timer);
  if (!owner) return timer.id;
  timer.dueAt = now() + clockLeadMs + timer.delay;
  if (lastCleared && runsSameCode(lastCleared, timer)) timer.restarts = lastCleared;
  lastCleared = undefined;
  visitTimers.add(timer);
  return timer.id;
}

function clear(native: Native, self: unknown, args: unknown[]): unknown {
  const timer = timers.get(typeof args[0] === 'string' ? Number(args[0]) : args[0]);
  if (timer) {
    stop(timer);
    if (!gate.errand) interrupted.delete(timer);
    else if (isOfPresent(timer.owner)) interrupted.add((lastCleared = timer));
    else lastCleared = timer.restarts;
  }
  return Reflect.apply(native, self, args);
}

function giveToPresent(timer: Timer): void {
  const wasDue = timer.arrival !== undefined;
  visitTimers.delete(timer);
  timer.owner = timer.arrival = timer.restarts = undefined;
  if (wasDue) fire(timer);
}

/** A timer that the return has set in the place of one of the present's takes over from that one. */
function handOverRestarted(): void {
  const candidates = [...visitTimers].filter(({ owner }) => isOfKeptState(owner as Errand));
  const takeOver = (timer: Timer, earlier: Timer | undefined): void => {
    if (!earlier || !visitTimers.has(timer) || !interrupted.delete(earlier)) return;
    stop(earlier);
    giveToPresent(timer);
  };
  for (const timer of candidates) takeOver(timer, timer.restarts);
  for (const timer of candidates) {
    const isAlike = (earlier: Timer): boolean => earlier.delay === timer.delay && runsSameCode(earlier, timer);
    takeOver(timer, [...interrupted].find(isAlike));
  }
}

/** A debounce asks the clock whether its time has come, so the clocks show the timer's time while its callback runs. */
function runEarly(timer: Timer): void {
  const clocks = [Date, performance].map((holder) => ({
    holder,
    own: Reflect.getOwnPropertyDescriptor(holder, 'now'),
  }));
  const lead = (clockLeadMs = Math.max(0, Math.ceil(timer.dueAt - now())) + 1);
  for (const { holder } of clocks) {
    const read = holder.now.bind(holder);
    Reflect.defineProperty(holder, 'now', { value: () => read() + lead, configurable: true });
  }
  try {
    run(timer);
  } finally {
    clockLeadMs = 0;
    for (const { holder, own } of clocks) {
      if (own) Reflect.defineProperty(holder, 'now', own);
      else Reflect.deleteProperty(holder, 'now');
    }
  }
}

function nextUnfinished(): Reaction | undefined {
  for (const timer of visitTimers) if (isOfPresent(timer.owner)) visitTimers.delete(timer);
  if (interrupted.size > 0 && gate.errand?.trip.outcome === 'returned') handOverRestarted();
  const maxDelay = visitReads.size > 0 ? MAX_EARLY_DELAY_BESIDE_READ_MS : MAX_EARLY_DELAY_MS;
  let next: Timer | undefined;
  for (const timer of visitTimers) {
    const { repeats, delay, owner, dueAt } = timer;
    const mayRunEarly = !repeats && delay <= maxDelay && (owner as Errand).timers < MAX_EARLY_IN_A_ROW;
    if (mayRunEarly && (!next || dueAt < next.dueAt)) next = timer;
  }
  if (!next) return undefined;
  const timer = next;
  stop(timer);
  return { errand: afterTimer(timer.owner as Errand), run: () => runEarly(timer) };
}

function open(isKept: boolean): void {
  for (const timer of visitTimers) {
    const owner = timer.owner as Errand;
    if (!timer.repeats && owner.timers < MAX_IN_A_ROW) continue;
    if (isOfKeptState(owner)) giveToPresent(timer);
    else stop(timer);
  }
  if (isKept) interrupted.clear();
  for (const timer of interrupted) if (!timers.has(timer.id)) schedule(timer);
  lastCleared = undefined;
}

/** The present's frames and idle callbacks never wait, since charts draw the past in them. A reaction's stay its own. */
function requestCallback(native: Native, self: unknown, args: unknown[]): unknown {
  const [{ errand }, [callback, options]] = [gate, args];
  const isReaction = errand && gate.isReacting && errand.timers < MAX_IN_A_ROW && typeof callback === 'function';
  if (!isReaction) return Reflect.apply(native, self, args);
  const defer = (given: unknown): void => gate.defer(afterTimer(errand), { label: '', run: () => callback(given) });
  return native.call(self, defer, options);
}

export function guardTimers(): BoundaryPart {
  wrap(globalThis, 'setTimeout', (native, self, args) => set(native, false, self, args));
  wrap(globalThis, 'setInterval', (native, self, args) => set(native, true, self, args));
  for (const name of ['clearTimeout', 'clearInterval']) wrap(globalThis, name, clear);
  for (const name of ['requestAnimationFrame', 'requestIdleCallback']) wrap(globalThis, name, requestCallback);
  return { nextUnfinished, open };
}
