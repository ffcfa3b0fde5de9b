import { atRest, clearTimer, NativePromise, setTimer } from '../natives';

/** One visit to the past. */
export interface Trip {
  /** Set as soon as the visit begins to end. */
  outcome?: 'returned' | 'continued';
  /** The app has been given an answer that no server made. It may throw at that, through no fault of its own. */
  hasMadeUpAnswers?: true;
  /** Stores with this id or a later one were made during the visit, so they have no present to go back to. */
  readonly firstNewStore: number;
}

/** The owner of code that runs because of a visit, and of the timers and requests which that code starts. The present has none. */
export interface Errand {
  readonly trip: Trip;
  /** `jump` and `return` are the app's reactions to those. `user` is all else that happens in the past. */
  readonly by: 'user' | 'jump' | 'return';
  /** How many timers in a row have led to this code since the visit's end. */
  readonly timers: number;
  /** How many times the undoing of a reaction has led to this code. */
  readonly undos: number;
}

/** An answer, a message or a timer that is ready for the app. */
export interface Arrival {
  /** Empty for one that the user is not shown, such as a step of a request's progress. */
  readonly label: string;
  /** About how many bytes it holds. */
  readonly size?: number;
  run(): void;
}

export interface Reaction {
  readonly errand: Errand;
  run(): void;
}

/** One of the browser's interfaces, as far as it keeps something for the time of a visit. */
export interface BoundaryPart {
  close?(): void;
  /** While a visit ends: the next piece of its unfinished work that can be done at once. */
  nextUnfinished?(): Reaction | undefined;
  /** `isKept`: the user has continued from the past. */
  open?(isKept: boolean): void;
}

interface GateListener {
  /** Runs the reaction behind the closed gate, and undoes what it writes. */
  react(reaction: Reaction): void;
  /** The page is not at rest until the promise has resolved. */
  await(work: Promise<void>): void;
  changed(): void;
}

/** The list of what was held back names this many different things. */
const MAX_LABELS = 200;
/** How long the gate waits for work that needs no network, such as reading the body of an answer that has come. */
const PATIENCE_MS = 500;

/** After "Continue from here", what the user began in the past belongs to the present. */
export const isOfPresent = (owner: Errand | undefined): boolean =>
  !owner || (owner.by === 'user' && owner.trip.outcome === 'continued');

/** Whether the errand comes from the state that the app keeps after the visit. */
export const isOfKeptState = ({ by, trip }: Errand): boolean => by === 'return' || trip.outcome === 'continued';

/** Stands between the page and the world. While it is closed, what goes out is held back and the present's arrivals wait. */
class Gate {
  private current: Errand | undefined;
  private listener: GateListener | undefined;
  private readonly queue = new Set<Arrival>();
  private queuedBytes = 0;
  private readonly heldByLabel = new Map<string, number>();
  private heldTotal = 0;
  private isDraining = false;
  private pauses = 0;

  /** The owner of the code that is running. There is one exactly while the gate is closed. */
  get errand(): Errand | undefined {
    return this.current;
  }

  /** The running code is the app's reaction to a jump or to the return. */
  get isReacting(): boolean {
    return this.current !== undefined && (this.current.by !== 'user' || this.current.trip.outcome !== undefined);
  }

  /** The visit is over, and the arrivals that have waited are being delivered. */
  get isCatchingUp(): boolean {
    return this.isDraining && !this.current;
  }

  get waiting(): ReadonlySet<Arrival> {
    return this.queue;
  }

  get waitingBytes(): number {
    return this.queuedBytes;
  }

  get held(): ReadonlyMap<string, number> {
    return this.heldByLabel;
  }

  get heldCount(): number {
    return this.heldTotal;
  }

  listen(listener: GateListener): void {
    this.listener = listener;
  }

  /** Closes the gate, or gives the code that runs next another owner. */
  runAs(errand: Errand): void {
    this.current = errand;
  }

  /** Runs synchronous code of the present's in the middle of a visit. */
  letThrough(run: () => void): void {
    const { current } = this;
    this.current = undefined;
    try {
      run();
    } finally {
      this.current = current;
    }
  }

  open(): void {
    this.current = undefined;
    this.heldByLabel.clear();
    this.heldTotal = 0;
    this.drain();
  }

  /** Counts something that the app has tried to send or to store, if the gate is closed. The result says whether it is. */
  holds(describe: () => string): boolean {
    if (!this.current) return false;
    const { heldByLabel } = this;
    let label = describe();
    if (heldByLabel.size >= MAX_LABELS && !heldByLabel.has(label)) label = 'Others';
    heldByLabel.set(label, (heldByLabel.get(label) ?? 0) + 1);
    this.heldTotal++;
    this.listener?.changed();
    return true;
  }

  /** Whether an arrival for this owner can go to the app at once. Otherwise give it to `defer`. */
  passes(owner: Errand | undefined): boolean {
    if (!owner || isOfPresent(owner)) return !this.current && !this.isDraining;
    return owner.by === 'user' && !owner.trip.outcome;
  }

  defer(owner: Errand | undefined, arrival: Arrival): void {
    if (owner && !isOfPresent(owner)) return this.listener?.react({ errand: owner, run: arrival.run });
    this.queue.add(arrival);
    this.queuedBytes += arrival.size ?? 0;
    if (this.current) this.listener?.changed();
  }

  /** For a reaction's work whose events cannot be deferred. The reaction lasts until `start` calls back, or for a moment at most. */
  extendReaction(start: (done: () => void) => void): void {
    if (this.isReacting) this.listener?.await(new NativePromise((done) => (setTimer(done, PATIENCE_MS), start(done))));
  }

  cancel(arrival: Arrival): void {
    if (this.queue.delete(arrival)) this.queuedBytes -= arrival.size ?? 0;
  }

  /** Keeps the next arrival back until the returned function is called, or for a moment at most. */
  pause(): () => void {
    let isOver = false;
    const resume = (): void => {
      if (isOver) return;
      isOver = true;
      clearTimer(timer);
      if (--this.pauses === 0 && this.isDraining) atRest(this.deliverNext);
    };
    const timer = setTimer(resume, PATIENCE_MS);
    this.pauses++;
    return resume;
  }

  private drain(): void {
    if (this.isDraining || this.queue.size === 0) return;
    this.isDraining = true;
    atRest(this.deliverNext);
  }

  private readonly deliverNext = (): void => {
    if (this.pauses > 0) return;
    const [arrival] = this.queue;
    if (this.current || !arrival) return void (this.isDraining = false);
    this.cancel(arrival);
    // First, because the app's code may throw.
    atRest(this.deliverNext);
    arrival.run();
  };
}

export const gate = new Gate();
