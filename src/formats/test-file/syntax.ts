import { isNode, type Value } from '../../model/graph/graph';
import type { Key, Path } from '../../model/graph/path';
import { print } from '../../model/literal/print';

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

/** Tools search a file's text for their pragmas, strings included, so those are defused like the invisible characters. */
const RISKY = /[\u007f-\u009f\u2028-\u202e\u2066-\u2069]|@(?=vitest|jest|module-tag)|(?<=sourceMappingURL)=/g;

function escapeRisky(text: string): string {
  return text.replace(RISKY, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function quote(text: string): string {
  const body = JSON.stringify(text).slice(1, -1);
  return `'${escapeRisky(body.replace(/\\.|'/g, (found) => (found === '\\"' ? '"' : found === "'" ? "\\'" : found)))}'`;
}

export function comment(text: string): string {
  return `// ${escapeRisky(text.replace(/\s+/g, ' '))}`;
}

export function primitive(value: Value): string {
  return typeof value === 'string' ? quote(value) : print(value, 0);
}

/** In a literal, a plain `__proto__` would set the prototype. */
export function propertyName(name: string): string {
  return name === '__proto__' ? `[${quote(name)}]` : IDENTIFIER.test(name) ? name : quote(name);
}

/** Whether code can name this step. It cannot name a symbol, or an object that is a Map's key. */
export function isNameable(key: Key): boolean {
  return typeof key !== 'object' || ('mapKey' in key && !isNode(key.mapKey));
}

export function access(base: string, path: Path): string {
  const steps = path.map((key) => {
    if (typeof key === 'object') return `.get(${primitive((key as { mapKey: Value }).mapKey)})`;
    return typeof key === 'string' && IDENTIFIER.test(key) ? `.${key}` : `[${primitive(key)}]`;
  });
  return base + steps.join('');
}

export function indent(code: string): string {
  return code.replace(/^(?=.)/gm, '  ');
}

/** Members between brackets: on one line if they fit. */
export function enclose(open: string, members: string[], close: string): string {
  const pad = open.endsWith('{') && members.length > 0 ? ' ' : '';
  const line = open + pad + members.join(', ') + (members.at(-1) === '' ? ',' : '') + pad + close;
  return line.length <= 80 && !line.includes('\n') ? line : `${open}\n${indent(`${members.join(',\n')},`)}\n${close}`;
}
