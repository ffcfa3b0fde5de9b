import { cutOff, FileError } from './file-error';
import { lineAt } from './read-text';

/** `undefined` if the text is not strict JSON. The engines' parsers use no recursion, so any depth is safe. */
export function tryJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Parses JSON that may have comments and trailing commas, and tells a cut-off text from a wrong one. */
export function parseJson(text: string): unknown {
  const data = tryJson(text);
  if (data !== undefined) return data;
  const { strict, isOpen } = toStrict(text);
  if (strict.trim() === '') throw new FileError('The file is empty.');
  if (!/^\s*[{[]/.test(strict)) {
    throw new FileError('The file is not JSON, so it is neither a recording nor a state.');
  }
  try {
    return JSON.parse(strict);
  } catch (error) {
    const { message } = error as Error;
    const position = /at position (\d+)/.exec(message)?.[1];
    // A quote that is missing further up also leaves the text open, but fails before its end.
    if (isOpen && (position === undefined || Number(position) >= strict.trimEnd().length - 1)) throw cutOff();
    const place = position === undefined ? '' : ` on line ${lineAt(text, Number(position))}`;
    throw new FileError(`The file is not valid JSON${place}: ${message.replace(/( in JSON)? at position.*/s, '')}.`);
  }
}

/** Blanks comments and trailing commas, so that positions stay. `isOpen`: a bracket is never closed. */
function toStrict(text: string): { strict: string; isOpen: boolean } {
  const blanks: [from: number, to: number][] = [];
  let depth = 0;
  /** A comma after a value, with only space and comments behind it so far. */
  let comma = -1;
  let previous = '';
  for (let index = 0; index < text.length; index++) {
    const char = text[index];
    if (char <= ' ') continue;
    // A web page indents with no-break spaces.
    if (char === '\u00a0') {
      blanks.push([index, index + 1]);
      continue;
    }
    if (char === '/' && (text[index + 1] === '/' || text[index + 1] === '*')) {
      const end = endOfComment(text, index);
      blanks.push([index, end]);
      index = end - 1;
      continue;
    }
    if (char === '"') index = closingQuote(text, index);
    else if (char === '{' || char === '[') depth++;
    else if (char === '}' || char === ']') {
      depth--;
      if (comma >= 0) blanks.push([comma, comma + 1]);
    }
    comma = char === ',' && previous !== '{' && previous !== '[' ? index : -1;
    previous = char;
  }
  const parts: string[] = [];
  let copied = 0;
  for (const [from, to] of blanks.sort((a, b) => a[0] - b[0])) {
    parts.push(text.slice(copied, from), ' '.repeat(to - from));
    copied = to;
  }
  return { strict: parts.join('') + text.slice(copied), isOpen: depth > 0 };
}

function endOfComment(text: string, start: number): number {
  const closer = text[start + 1] === '*' ? /\*\//g : /[\r\n]/g;
  closer.lastIndex = start + 2;
  return closer.test(text) ? closer.lastIndex : text.length;
}

function closingQuote(text: string, start: number): number {
  let index = start + 1;
  while (index < text.length && text[index] !== '"') index += text[index] === '\\' ? 2 : 1;
  return index;
}
