import { NativePromise } from '../natives';
import { gate, type BoundaryPart } from './gate';
import { prototypeOf, wrap } from './wrap';

/** The writes of this visit, in order. */
const writes: (() => unknown)[] = [];
/** What the app reads back in the past: `name=value` by name, or nothing for a cookie that it has removed. */
const written = new Map<string, string | undefined>();

const nameOf = (pair: string): string => pair.slice(0, Math.max(0, pair.indexOf('='))).trim();

function hasExpired(cookie: string): boolean {
  const maxAge = /;\s*max-age=([^;]*)/i.exec(cookie)?.[1];
  return maxAge ? Number(maxAge) <= 0 : Date.parse(/;\s*expires=([^;]*)/i.exec(cookie)?.[1] ?? '') <= Date.now();
}

function holdWrite(name: string, write: () => unknown): void {
  gate.holds(() => `Cookie “${name.slice(0, 200)}”`);
  writes.push(write);
}

function open(isKept: boolean): void {
  written.clear();
  for (const write of writes.splice(0)) if (isKept) NativePromise.resolve(write()).catch(() => {});
}

export function guardCookies(): BoundaryPart {
  const documents = prototypeOf('Document');
  wrap(
    documents,
    'cookie',
    (native, self, args) => {
      if (!gate.errand) return Reflect.apply(native, self, args);
      const cookie = String(args[0]);
      const [pair] = cookie.split(';');
      written.set(nameOf(pair), hasExpired(cookie) ? undefined : pair.trim());
      return holdWrite(nameOf(pair), () => native.call(self, cookie));
    },
    'set',
  );
  wrap(
    documents,
    'cookie',
    (native, self) => {
      const stored = native.call(self) as string;
      if (written.size === 0) return stored;
      const unchanged = stored.split('; ').filter((pair) => !written.has(nameOf(pair)));
      return [...unchanged, ...written.values()].filter(Boolean).join('; ');
    },
    'get',
  );
  for (const method of ['set', 'delete']) {
    wrap(prototypeOf('CookieStore'), method, (native, self, args) => {
      if (!gate.errand) return Reflect.apply(native, self, args);
      holdWrite(String((args[0] as CookieInit | undefined)?.name ?? args[0]), () => Reflect.apply(native, self, args));
      return NativePromise.resolve();
    });
  }
  return { open };
}
