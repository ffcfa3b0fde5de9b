// What `fetch` and `XMLHttpRequest` have in common.
import { withoutQuery } from '../../model/history/entry';
import { isObject, setTimer } from '../natives';
import { listen } from './events';
import { gate, isOfPresent, type BoundaryPart, type Errand, type Reaction } from './gate';

export interface PageRequest {
  method: string;
  url: string;
  body: unknown;
  signal?: unknown;
}

interface HeldRequest {
  owner: Errand;
  /** Tells the app that the request has succeeded, with this JSON text for an answer. */
  succeed(json: string): void;
  abort(): void;
  answer: string;
}

const READING_METHODS = ['GET', 'HEAD', 'OPTIONS'];
const GRAPHQL_KEYS = ['query', 'variables', 'operationName', 'extensions'];

/** The present's requests whose answers the app has not had. They are described only when a visit has to know. */
export const runningRequests = new Set<() => PageRequest>();
/** The same for the reads that a visit has sent, with their bodies. */
export const visitReads = new Set<object>();
const held = new Set<HeldRequest>();
let mutesRejections = false;
let closings = 0;

export function shortAddress(address: unknown): string {
  const url = withoutQuery(String(address)).replace(/^(\w+:\/\/)[^/]*@/, '$1');
  return (url.startsWith(`${location.origin}/`) ? url.slice(location.origin.length) : url).slice(0, 200);
}

export const labelOf = ({ method, url }: PageRequest): string => `${method} ${shortAddress(url)}`;

function parseJson(body: unknown): unknown {
  try {
    return typeof body === 'string' ? JSON.parse(body) : undefined;
  } catch {
    return undefined;
  }
}

function isGraphqlQuery(operation: unknown): boolean {
  if (!isObject(operation) || !Object.keys(operation).every((key) => GRAPHQL_KEYS.includes(key))) return false;
  const { query } = operation as { query?: unknown };
  const code = typeof query === 'string' ? query.replace(/"""[^]*?"""|"(?:\\.|[^"\\])*"|#.*/g, '').trim() : '';
  return (
    /^(?:\{|query\b|fragment\b)/.test(code) && code.endsWith('}') && !/\}[\s,]*(?:mutation|subscription)\b/.test(code)
  );
}

export function onlyReads({ method, body }: PageRequest): boolean {
  if (method !== 'POST') return READING_METHODS.includes(method);
  const operations = [parseJson(body)].flat();
  return operations.length > 0 && operations.every(isGraphqlQuery);
}

/**
 * The owner of a read that goes out now. If the return repeats a read that the present still waits for, the app may heed
 * only the newer answer, so that answer is the present's too.
 */
export function ownerOfRead({ method, url, body }: PageRequest): Errand | undefined {
  const isSame = (other: PageRequest): boolean => other.url === url && other.method === method && other.body === body;
  const isRepeat = gate.errand?.by === 'return' && [...runningRequests].some((describe) => isSame(describe()));
  return isRepeat ? undefined : gate.errand;
}

/**
 * An autosave mostly gets back what it sent. What the server would say to the user's own act cannot be guessed, and `null`
 * stops the code that reads the answer before it has put a made-up value into state that is not recorded.
 */
function answerFor({ body }: PageRequest, { by }: Errand): string {
  if (by === 'user') return 'null';
  return isObject(parseJson(body)) ? (body as string) : '{}';
}

/** The request stays pending until the visit ends, and is never sent. */
export function holdRequest(request: PageRequest, ends: Pick<HeldRequest, 'succeed' | 'abort'>, owner: Errand): void {
  gate.holds(() => labelOf(request));
  held.add({ ...ends, owner, answer: answerFor(request, owner) });
}

export const countHeldRequests = (): number => held.size;

/**
 * A held request has to end, or the app's next save would queue behind it for ever. After a failure, a retry or an outbox
 * would send the past later. So the app is told of a success.
 */
function nextUnfinished(): Reaction | undefined {
  for (const request of held) {
    held.delete(request);
    const { owner } = request;
    if (isOfPresent(owner)) {
      gate.defer(undefined, { label: 'A request that was dropped', run: request.abort });
      continue;
    }
    mutesRejections = owner.trip.hasMadeUpAnswers = true;
    return { errand: owner, run: () => request.succeed(request.answer) };
  }
  return undefined;
}

/** The body of a made-up answer may be read after the visit's end, behind a gate that closes for just that. */
function close(): void {
  closings++;
  mutesRejections = gate.errand?.trip.hasMadeUpAnswers ?? false;
}

/** The browser reports a rejection in a later task. */
function open(): void {
  held.clear();
  if (!mutesRejections) return;
  const [resume, closing] = [gate.pause(), closings];
  setTimer(() => {
    if (closing === closings) mutesRejections = false;
    resume();
  }, 0);
}

export function guardRequests(): BoundaryPart {
  listen(globalThis, 'unhandledrejection', (event) => {
    if (!mutesRejections) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  });
  return { close, nextUnfinished, open };
}
