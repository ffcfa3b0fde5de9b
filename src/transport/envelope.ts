/** Raised whenever a hook and a client of different releases could no longer understand each other's envelopes. */
export const LINK_VERSION = 2;

/** The most text in one envelope, in UTF-16 units. Far below Chromium's 64 MiB, so that no hop blocks for long. */
export const MAX_PART_LENGTH = 1 << 19;
const MAX_HEADER_LENGTH = 64;
export const MAX_ENVELOPE_LENGTH = MAX_HEADER_LENGTH + MAX_PART_LENGTH;

export const ENVELOPE_KINDS = [
  // From the page. `hello` has the link's version as its count, `accept` the number of parts received.
  // `unknown` says that the page has no such session, and `full` that it takes no more sessions.
  'hello',
  'accept',
  'unknown',
  'full',
  // To the page. `boot` has a JSON array of texts, `resume` the number of parts received.
  'probe',
  'boot',
  'open',
  'resume',
  'close',
  // Both ways. A message is any number of `part`s and one `last`, each numbered; `ack` has the number received.
  'part',
  'last',
  'ack',
] as const;

export type EnvelopeKind = (typeof ENVELOPE_KINDS)[number];

export interface Envelope {
  kind: EnvelopeKind;
  session: string;
  count: number;
  text: string;
}

/** The text of a `hello` from a hook that an earlier content script has served: the extension was replaced. */
export const ALREADY_SERVED = 'served';

/** The count of a `boot` that comes through the relay. Unlike the extension's, it does not mark the hook as served. */
export const RELAYED_BOOT = 1;

/** Asks the extension's content script to have the tools put beside its hook, for a client of another carrier. */
export const TOOLS_REQUEST = encodeEnvelope('hello', '', LINK_VERSION, 'tools');

/** Why a frame is no longer listened to. */
export type LinkFault = 'malformed' | 'oversized' | 'flooding';

/**
 * An envelope is a header of three words before the text, so that no hop has to parse or escape the text. The second
 * word names the session, by which carriers route. It is empty for `hello`, `probe` and `boot`.
 */
export function encodeEnvelope(kind: EnvelopeKind, session = '', count = 0, text = ''): string {
  return `${kind} ${session} ${count} ${text}`;
}

/** Uses no regular expression: a match would keep the text alive in the app's `RegExp.input`. */
export function decodeEnvelope(raw: unknown): Envelope | undefined {
  if (typeof raw !== 'string') return undefined;
  const words = raw.slice(0, MAX_HEADER_LENGTH).split(' ', 4);
  if (words.length < 4) return undefined;
  const [name, session, digits] = words;
  const kind = ENVELOPE_KINDS.find((known) => known === name);
  const count = Number(digits);
  if (!kind || !Number.isSafeInteger(count) || count < 0 || String(count) !== digits) return undefined;
  return { kind, session, count, text: raw.slice(name.length + session.length + digits.length + 3) };
}

/** What carrying a text counts for in flow control. The fixed share bounds the number of tiny messages too. */
export function costOf(text: string): number {
  return text.length + 2048;
}

/** Names a session or a document. `crypto.randomUUID` is missing on pages served over plain HTTP. */
export function randomName(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(3)), (word) => word.toString(36)).join('');
}
