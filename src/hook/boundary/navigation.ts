// The browser's history, the page's address, and forms.
import { listen } from './events';
import { gate, type BoundaryPart } from './gate';
import { shortAddress } from './requests';
import { prototypeOf, wrap } from './wrap';

interface NavigateEvent extends Event {
  navigationType: 'push' | 'replace' | 'reload' | 'traverse';
  userInitiated: boolean;
  hashChange: boolean;
  formData: FormData | null;
  destination: { url: string; sameDocument: boolean };
}

const { replaceState } = (prototypeOf('History') ?? {}) as History;
const { getAttribute } = (prototypeOf('Element') ?? {}) as Element;
const tabNavigation = prototypeOf('Navigation') && (Reflect.get(globalThis, 'navigation') as EventTarget | null);

let present: { address: string; state: unknown } | undefined;

/** A form's fields can hide its properties by having their names, so the attributes are read. */
function holdsPost(form: HTMLFormElement, submitter?: HTMLElement | null): boolean {
  const read = (name: string): string | null => submitter?.getAttribute(`form${name}`) ?? getAttribute.call(form, name);
  const isPost = read('method')?.toLowerCase() === 'post';
  return isPost && gate.holds(() => `Form to ${shortAddress(read('action') || location.href)}`);
}

/** The app's own listeners on the form go first, since they may send the form themselves. */
function onSubmit(event: Event): void {
  const form = event.target as HTMLFormElement;
  const afterApp = (passing: SubmitEvent): void => {
    if (passing === event && !event.defaultPrevented && holdsPost(form, passing.submitter)) event.preventDefault();
  };
  form.addEventListener('submit', afterApp, { once: true });
}

/** `location` cannot be wrapped, but the Navigation API can cancel what the app does with it. */
function onNavigate(event: Event): void {
  const { navigationType, userInitiated, hashChange, formData, destination } = event as NavigateEvent;
  if (hashChange && navigationType === 'push') {
    event.preventDefault();
    return location.replace(destination.url);
  }
  // The dev server reloads the page from a timer, which is no reaction.
  const isApps = navigationType === 'reload' ? gate.isReacting : !userInitiated && navigationType !== 'traverse';
  if (destination.sameDocument || !(isApps || formData)) return;
  if (gate.holds(() => `Navigation to ${shortAddress(destination.url)}`)) event.preventDefault();
}

/** The app's router has not got back to the present's route, and the address has to show where the router is. */
export function keepAddress(): void {
  present = undefined;
}

function close(): void {
  present = { address: location.href, state: history.state };
  addEventListener('submit', onSubmit, true);
  if (tabNavigation) listen(tabNavigation, 'navigate', onNavigate);
}

function open(isKept: boolean): void {
  removeEventListener('submit', onSubmit, true);
  tabNavigation?.removeEventListener('navigate', onNavigate, true);
  if (present && !isKept && (present.address !== location.href || present.state !== history.state))
    replaceState.call(history, present.state, '', present.address);
}

export function guardNavigation(): BoundaryPart {
  const histories = prototypeOf('History');
  wrap(histories, 'pushState', (native, self, args) => Reflect.apply(gate.errand ? replaceState : native, self, args));
  for (const name of ['back', 'forward', 'go']) {
    wrap(histories, name, (native, self, args) =>
      gate.holds(() => `history.${name}()`) ? undefined : Reflect.apply(native, self, args),
    );
  }
  wrap<HTMLFormElement>(prototypeOf('HTMLFormElement'), 'submit', (native, form, args) =>
    gate.errand && holdsPost(form) ? undefined : Reflect.apply(native, form, args),
  );
  return { close, open };
}
