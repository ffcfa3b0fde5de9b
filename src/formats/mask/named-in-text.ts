import type { Secret, Span } from './known-secrets';
import { concealsPrimitive, type SecretNames } from './secret-names';

/** The secrets that a text itself names, and where they stand in it. */
export interface SecretsInText {
  secrets: Secret[];
  spans: Span[];
}

/** What reading a text needs of its caller. */
export interface TextContext {
  names: SecretNames;
  /** The secrets in parsed JSON or a decoded text, with each string that holds one. */
  secretsOf(data: unknown): ReadonlySet<Secret>;
}

// Texts can have megabytes, so each of these patterns takes linear time.
const HAS_STRUCTURE = /[=:%[]/;
const MAY_HIDE_A_NAME = /[@%]|\\u/;
const URL_PASSWORD = /(:\/\/[^\s/:@"]*:)([^\s/?#"]+)@/g;
const PARAMETER = /(?<![\p{L}\p{N}_.%+[\]-])([\p{L}\p{N}_.%+[\]-]{1,100})=/gu;
const QUERY_VALUE = /[^\s&#"]*/y;
const OTHER_VALUE = /"[^"\n]{0,4096}"|'[^'\n]{0,4096}'|[^\s&;"]*/y;
/** What follows an address in a call stack or a sentence. */
const TRAILER = /(:\d{1,9}:\d{1,9})?[),]?$/;
const HEADER_LINE = /^([\w-]{1,100}): +(\S.*)/gm;
const QUOTED_MEMBER = /["']([^"'\\\n]{1,100})\\?["'] ?: ?(?:\\?"([^"\n]*)|'([^'\n]*)|(\d+))/dg;
const ENCODED_STRUCTURE = /%(3D|3A|22|25)/i;
const ENCODED_RUN = /[^\s&=?#"]+/g;
const JSON_TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
/** Longer JSON is masked as a whole. */
const MAX_TOKENIZED = 10_000;
const NO_SECRET = /^(true|false|null|undefined|‹masked›)$/;

/** Reads a text as an address, a form's body, cookies, header lines and JSON. */
export function findInText(text: string, context: TextContext): SecretsInText | undefined {
  if (!HAS_STRUCTURE.test(text) || !(MAY_HIDE_A_NAME.test(text) || context.names.mayBeIn(text))) return undefined;
  const inText: SecretsInText = { secrets: [], spans: [] };
  const offer = (name: string | undefined, value: string, start: number): void => {
    const secrecy = name === undefined ? 'secret' : context.names.of(decode(name));
    // Text has no numbers of its own.
    const meant = secrecy === 'count' && /^\d+$/.test(value) ? Number(value) : value;
    if (NO_SECRET.test(value) || !concealsPrimitive(secrecy, meant)) return;
    inText.secrets.push(value, decode(value), decode(value.replaceAll('+', ' ')));
    inText.spans.push([start, start + value.length]);
  };

  if (!findInJson(text, context, inText)) {
    for (const match of text.matchAll(QUOTED_MEMBER)) {
      const group = [2, 3, 4].find((index) => match[index] !== undefined)!;
      offer(match[1], match[group].replace(/\\$/, ''), match.indices![group]![0]);
    }
  }
  for (const { 1: lead, 2: password, index } of text.matchAll(URL_PASSWORD)) {
    offer(undefined, password, index + lead.length);
  }
  for (const { 0: line, 1: name, 2: value, index } of text.matchAll(HEADER_LINE)) {
    if (!name.endsWith('Error')) offer(name, value, index + line.length - value.length);
  }
  let covered = 0;
  // The pattern is slow to find nothing in a long text.
  for (const { 0: lead, 1: name, index } of text.includes('=') ? text.matchAll(PARAMETER) : []) {
    if (index < covered || !context.names.of(decode(name))) continue;
    const pattern = /[?&#]/.test(text.charAt(index - 1)) ? QUERY_VALUE : OTHER_VALUE;
    const start = (pattern.lastIndex = index + lead.length);
    const [value] = pattern.exec(text)!;
    covered = start + value.length;
    if (/^(["']).*\1$/.test(value)) offer(name, value.slice(1, -1), start + 1);
    else offer(name, value.replace(TRAILER, ''), start);
  }
  if (ENCODED_STRUCTURE.test(text)) findInEncoded(text, context, inText);
  return inText.spans.length > 0 ? inText : undefined;
}

/** Returns whether the text is nothing but JSON. A message may also have JSON in its middle. */
function findInJson(text: string, { secretsOf }: TextContext, { secrets, spans }: SecretsInText): boolean {
  const whole = /^\s*["[{]/.test(text) ? parse(text) : undefined;
  const start = whole === undefined ? text.indexOf('{') : 0;
  const json = whole === undefined ? text.slice(start, text.lastIndexOf('}') + 1) : text;
  const data = whole ?? (start >= 0 && json.includes('"') ? parse(json) : undefined);
  if (data === undefined) return false;
  const found = secretsOf(data);
  for (const secret of found) secrets.push(secret);
  if (found.size > 0 && json.length > MAX_TOKENIZED) spans.push([start, start + json.length]);
  else if (found.size > 0) {
    for (const { 0: token, index } of json.matchAll(JSON_TOKEN)) {
      const quote = token.startsWith('"') ? 1 : 0;
      if (found.has(parse(token) as Secret)) spans.push([start + index + quote, start + index + token.length - quote]);
    }
  }
  return whole !== undefined;
}

/** A parameter may hold another address, or JSON, with its own parameters encoded. */
function findInEncoded(text: string, { secretsOf }: TextContext, { secrets, spans }: SecretsInText): void {
  for (const { 0: run, index } of text.matchAll(ENCODED_RUN)) {
    const decoded = ENCODED_STRUCTURE.test(run) ? decode(run) : run;
    const found = decoded === run ? [] : [...secretsOf(decoded)];
    for (const secret of found) secrets.push(secret);
    if (found.length > 0) spans.push([index, index + run.length]);
  }
}

function parse(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

export function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
