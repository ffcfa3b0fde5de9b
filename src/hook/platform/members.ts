import { sourceOf } from '../natives';

export type Native = (this: object, ...args: unknown[]) => unknown;
type MemberPart = 'get' | 'set' | 'value';

/** A bound function and a proxy also print as native code, but without a name. */
const NATIVE_SOURCE = /^function [\w$][^(]*\(\) \{\s*\[native code]\s*}$/;

export function isNative(candidate: unknown): candidate is Native {
  return NATIVE_SOURCE.test(sourceOf(candidate));
}

/** The browser's own accessors and methods of a built-in prototype. Any that the app has replaced counts as missing. */
export class NativeMembers {
  private readonly links: object[] = [];
  private readonly known = new Map<string, Native | undefined>();

  constructor(prototype: object) {
    // The last link is Object.prototype.
    for (let link = prototype, next; (next = Reflect.getPrototypeOf(link)); link = next) this.links.push(link);
  }

  get getterNames(): string[] {
    const names = new Set(this.links.toReversed().flatMap(Object.getOwnPropertyNames));
    return [...names].filter((name) => this.find(name, 'get'));
  }

  find(name: string, part: MemberPart): Native | undefined {
    const id = `${part} ${name}`;
    if (!this.known.has(id)) {
      const owner = this.links.find((link) => Object.hasOwn(link, name));
      const member: unknown = owner && Reflect.getOwnPropertyDescriptor(owner, name)?.[part];
      this.known.set(id, isNative(member) ? member : undefined);
    }
    return this.known.get(id);
  }

  require(name: string, part: MemberPart): Native {
    const member = this.find(name, part);
    if (!member) throw new TypeError(`The page has replaced ${name}.`);
    return member;
  }
}
