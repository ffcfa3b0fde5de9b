import { guardChannels } from './channels';
import { guardCookies } from './cookies';
import { guardFetch } from './fetch';
import { gate, type BoundaryPart, type Errand, type Reaction } from './gate';
import { guardIndexedDb } from './indexed-db';
import { guardNavigation } from './navigation';
import { guardPromises } from './promises';
import { guardRequests } from './requests';
import { guardStorage } from './storage';
import { guardTimers } from './timers';
import { guardWindowEvents } from './window-events';
import { guardXhr } from './xhr';

/** `guardStorage` has to hear a storage event before `guardWindowEvents` makes it wait. */
const GUARDS: (() => BoundaryPart | void)[] = [
  guardRequests,
  guardTimers,
  guardFetch,
  guardPromises,
  guardXhr,
  guardChannels,
  guardStorage,
  guardWindowEvents,
  guardCookies,
  guardIndexedDb,
  guardNavigation,
];

const parts: BoundaryPart[] = [];
let hasGaps = false;

function tryEach<Item>(items: Item[], run: (item: Item) => void): void {
  for (const item of items) {
    try {
      run(item);
    } catch {
      // The page has frozen or replaced an interface. The other parts still do their work.
      hasGaps = true;
    }
  }
}

/** The browser's interfaces through which a page reaches the world. Outside a visit, their wrappers pass everything on. */
export const boundary = {
  /** `isLate`: the page's scripts have run, and may hold the browser's own functions, timers and sockets. */
  install(isLate: boolean): void {
    hasGaps = isLate;
    tryEach(GUARDS, (guard) => parts.push(guard() ?? {}));
  },

  /** Whether the app may have ways to the world that the boundary does not know. */
  get hasGaps(): boolean {
    return hasGaps;
  },

  close(errand: Errand): void {
    gate.runAs(errand);
    tryEach(parts, (part) => part.close?.());
  },

  nextUnfinished(): Reaction | undefined {
    for (const part of parts) {
      const reaction = part.nextUnfinished?.();
      if (reaction) return reaction;
    }
    return undefined;
  },

  open(isKept: boolean): void {
    gate.open();
    tryEach(parts, (part) => part.open?.(isKept));
  },
};
