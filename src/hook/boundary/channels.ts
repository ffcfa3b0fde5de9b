// Sockets, event streams, workers, and the channels to other tabs.
import { deferEvent, listen, replay } from './events';
import { gate } from './gate';
import { shortAddress } from './requests';
import { prototypeOf, wrap, wrapClass } from './wrap';

const EVENTS = ['open', 'message', 'messageerror', 'error', 'close'];
/** Storescope's relay, and the dev servers of Vue CLI and webpack. */
const EXEMPT_ADDRESS = /\/(?:__storescope\/|__webpack_hmr|sockjs-node\/)/;

const exempt = new WeakSet<object>();
/** Each channel's listener, for the names of events that an event stream's server may choose. */
const listeners = new WeakMap<object, (event: Event) => void>();

function isExempt(channel: WebSocket | EventSource): boolean {
  return exempt.has(channel) || EXEMPT_ADDRESS.test(channel.url) || (channel as WebSocket).protocol === 'vite-hmr';
}

/** A channel that is opened in the past serves the past. If it is still open after the visit, it is the present's. */
function follow(channel: EventTarget, name: () => string): void {
  const { errand: opener } = gate;
  const listener = (event: Event): void => {
    const owner = opener?.trip.outcome ? undefined : opener;
    const label = (): string => `${'data' in event ? 'Message' : `Event “${event.type}”`} from ${name()}`;
    deferEvent(event, owner, label);
  };
  listeners.set(channel, listener);
  for (const type of EVENTS) listen(channel, type, listener);
}

/** Both ends of Socket.IO drop a connection whose pings go unanswered, and its messages would be lost. */
function letPingThrough(event: Event): void {
  if (!gate.errand || (event as MessageEvent).data !== '2') return;
  event.stopImmediatePropagation();
  gate.letThrough(() => replay(event.target as WebSocket, event));
}

function followSocket(socket: WebSocket, [, protocols]: unknown[]): void {
  // The socket of webpack's dev server is at `/ws`, as many apps' own are, so only its maker tells it apart.
  const isDevServer = protocols === 'vite-hmr' || new Error().stack?.includes('/webpack-dev-server/client/');
  if (isDevServer) exempt.add(socket);
  if (isExempt(socket)) return;
  if (/[?&]EIO=4\b/.test(socket.url)) listen(socket, 'message', letPingThrough);
  follow(socket, () => shortAddress(socket.url));
}

/** `describe` gives nothing for a call that may go out. */
function holdCalls<Self>(className: string, method: string, describe: (self: Self) => string | undefined): void {
  wrap<Self>(prototypeOf(className), method, (native, self, args) => {
    const label = gate.errand && describe(self);
    return label && gate.holds(() => label) ? undefined : Reflect.apply(native, self, args);
  });
}

export function guardChannels(): void {
  wrapClass('WebSocket', followSocket);
  wrapClass<Worker>('Worker', (worker) => follow(worker, () => 'a worker'));
  wrapClass<BroadcastChannel>('BroadcastChannel', (channel) => follow(channel, () => `the channel “${channel.name}”`));
  wrapClass<EventSource>('EventSource', (source) => isExempt(source) || follow(source, () => shortAddress(source.url)));
  const streams = prototypeOf('EventSource');
  if (streams) {
    const value = EventTarget.prototype.addEventListener;
    Reflect.defineProperty(streams, 'addEventListener', { value, writable: true, configurable: true });
    wrap<EventSource>(streams, 'addEventListener', (_, source, args) => {
      const listener = listeners.get(source);
      if (listener && typeof args[0] === 'string') listen(source, args[0], listener);
      return Reflect.apply(EventTarget.prototype.addEventListener, source, args);
    });
  }

  holdCalls<WebSocket>('WebSocket', 'send', (socket) =>
    isExempt(socket) ? undefined : `Message to ${shortAddress(socket.url)}`,
  );
  holdCalls<BroadcastChannel>('BroadcastChannel', 'postMessage', ({ name }) => `Message to the channel “${name}”`);
  holdCalls('ServiceWorker', 'postMessage', () => 'Message to the service worker');
  holdCalls('RTCDataChannel', 'send', () => 'Message to a peer');
  wrap(prototypeOf('Navigator'), 'sendBeacon', (native, self, args) =>
    gate.holds(() => `Beacon to ${shortAddress(args[0])}`) ? true : Reflect.apply(native, self, args),
  );
}
