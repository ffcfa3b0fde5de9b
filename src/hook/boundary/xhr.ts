import { deferEvent, listen, replay } from './events';
import { gate, type Errand } from './gate';
import {
  holdRequest,
  labelOf,
  onlyReads,
  ownerOfRead,
  runningRequests,
  visitReads,
  type PageRequest,
} from './requests';
import { prototypeOf, wrap, wrapClass, type Native } from './wrap';

const EVENTS = ['readystatechange', 'progress', 'load', 'error', 'timeout', 'abort', 'loadend'];
const DONE = 4;

/** One use of an `XMLHttpRequest`, from `open` on. */
interface Exchange {
  readonly opening: unknown[];
  readonly describe: () => PageRequest;
  body?: unknown;
  /** Absent until the request has gone out, and for a synchronous one, whose events cannot wait. */
  sent?: { owner: Errand | undefined };
  /** The properties that stand in for an answer. */
  standIns?: string[];
}

const exchanges = new WeakMap<XMLHttpRequest, Exchange>();

function override(xhr: XMLHttpRequest, properties: object): string[] {
  for (const [key, value] of Object.entries(properties))
    Reflect.defineProperty(xhr, key, { value, configurable: true });
  return Object.keys(properties);
}

function forget({ describe }: Exchange): void {
  runningRequests.delete(describe);
  visitReads.delete(describe);
}

function onEvent(event: Event): void {
  const xhr = event.target as XMLHttpRequest;
  const exchange = exchanges.get(xhr);
  if (!exchange?.sent) return;
  const { readyState } = xhr;
  // Handlers ask the request how far it is, and must find it as it was at the event.
  const deliver = (): void => {
    if (exchanges.get(xhr) !== exchange && event.type === 'readystatechange') return;
    if (readyState !== DONE) override(xhr, { readyState });
    replay(xhr, event);
    Reflect.deleteProperty(xhr, 'readyState');
  };
  const label = (): string => (event.type === 'loadend' ? `Answer to ${labelOf(exchange.describe())}` : '');
  if (!deferEvent(event, exchange.sent.owner, label, deliver) && event.type === 'loadend') forget(exchange);
}

function open(native: Native, xhr: XMLHttpRequest, opening: unknown[]): unknown {
  const earlier = exchanges.get(xhr);
  if (earlier) forget(earlier);
  for (const key of earlier?.standIns ?? []) Reflect.deleteProperty(xhr, key);
  const exchange: Exchange = {
    opening,
    describe: () => ({ method: String(opening[0]).toUpperCase(), url: String(opening[1]), body: exchange.body }),
  };
  if (xhr instanceof XMLHttpRequest) exchanges.set(xhr, exchange);
  return Reflect.apply(native, xhr, opening);
}

function hold(xhr: XMLHttpRequest, exchange: Exchange, owner: Errand): void {
  const end = (type: string, answer: object): void => {
    if (exchanges.get(xhr) !== exchange) return;
    exchange.standIns = override(xhr, { readyState: DONE, ...answer });
    for (const each of ['readystatechange', type, 'loadend']) replay(xhr, new ProgressEvent(each));
  };
  const succeed = (json: string): void =>
    end('load', {
      status: 200,
      responseText: json,
      response: xhr.responseType === 'json' ? JSON.parse(json) : json,
    });
  holdRequest(exchange.describe(), { succeed, abort: () => end('abort', {}) }, owner);
}

function send(native: Native, xhr: XMLHttpRequest, args: unknown[]): unknown {
  const [exchange, { errand }] = [exchanges.get(xhr), gate];
  // A request that was opened before the hook came may be of any method.
  if (!exchange) return gate.holds(() => 'A request') ? undefined : Reflect.apply(native, xhr, args);
  const isAsync = exchange.opening.length < 3 || Boolean(exchange.opening[2]);
  exchange.body = args[0];
  if (errand && !onlyReads(exchange.describe())) {
    return isAsync ? hold(xhr, exchange, errand) : void gate.holds(() => labelOf(exchange.describe()));
  }
  const owner = errand && ownerOfRead(exchange.describe());
  const result = Reflect.apply(native, xhr, args);
  if (isAsync) exchange.sent = { owner };
  if (isAsync) (owner ? visitReads : runningRequests).add(exchange.describe);
  return result;
}

function abort(native: Native, xhr: XMLHttpRequest, args: unknown[]): unknown {
  const exchange = exchanges.get(xhr);
  if (exchange && gate.errand && runningRequests.has(exchange.describe)) return undefined;
  // The events of an abort come inside this call, so they belong to the caller.
  if (exchange) forget(exchange);
  if (exchange) exchange.sent = undefined;
  return Reflect.apply(native, xhr, args);
}

export function guardXhr(): void {
  wrapClass<XMLHttpRequest>('XMLHttpRequest', (xhr) => EVENTS.forEach((type) => listen(xhr, type, onEvent)));
  for (const [name, around] of Object.entries({ open, send, abort })) wrap(prototypeOf('XMLHttpRequest'), name, around);
}
