import { isObject, ownValue, sourceOf } from '../natives';
import { libraryLabel } from './library-objects';

/** The prototype chain is followed this far. `Vue.extend` adds one link for each level of inheritance. */
const MAX_LINKS = 50;

const hasFunction = (raw: object, key: string): boolean => typeof ownValue(raw, key) === 'function';

export function inherits(raw: object, isBrand: (prototype: object) => boolean): boolean {
  let link = Reflect.getPrototypeOf(raw);
  for (let left = MAX_LINKS; link && left > 0; left--, link = Reflect.getPrototypeOf(link)) {
    if (isBrand(link)) return true;
  }
  return false;
}

const isVue2Prototype = (link: object): boolean => hasFunction(link, '_init') && hasFunction(link, '$watch');
const isVNode2Prototype = (link: object): boolean =>
  sourceOf(Reflect.getOwnPropertyDescriptor(link, 'child')?.get).includes('componentInstance');

/** Vue 3 makes an app's context without a class. No data has a WeakMap under this name. */
function isAppContext(context: unknown): boolean {
  return isObject(context) && ownValue(context, 'optionsCache') instanceof WeakMap;
}

/**
 * Gives a label to an object of Vue's or a store library's own, which would lead a walk through the whole app. Any key can
 * occur in data, so a key only picks the test. Each test then asks for a class or a function that data cannot have.
 */
export function frameworkLabel(raw: object): string | undefined {
  if ('_isVue' in raw && inherits(raw, isVue2Prototype)) return 'Component';
  if ('isRootInsert' in raw && inherits(raw, isVNode2Prototype)) return 'VNode';
  if ('__v_isVNode' in raw && ownValue(raw, '__v_skip') === true && 'shapeFlag' in raw) return 'VNode';
  if ('appContext' in raw && isAppContext(ownValue(raw, 'appContext'))) return 'Component';
  const label = libraryLabel(raw);
  if (label) return label;
  if ('_context' in raw && isAppContext(ownValue(raw, '_context')) && hasFunction(raw, 'mount')) return 'App';
  const isOptions = '__file' in raw || '__name' in raw || 'staticRenderFns' in raw || 'setup' in raw;
  const isDefinition = isOptions && [ownValue(raw, 'setup'), ownValue(raw, 'render')].some(sourceOf);
  return isDefinition ? 'Component options' : undefined;
}
