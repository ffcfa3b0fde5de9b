// Vue's private fields, as far as redrawing a form field needs them.
import { findComponents, renderedBy, type VNode } from './components';

type DirectiveHook = (field: Element, binding: object, vnode: object, oldVnode: object) => void;

interface BoundProps {
  value?: unknown;
  checked?: unknown;
}

interface Vue3Node {
  el?: unknown;
  props?: BoundProps | null;
  dirs?: { dir: { created?: DirectiveHook; beforeUpdate?: DirectiveHook; updated?: DirectiveHook } }[] | null;
}

interface Vue2Node {
  elm?: unknown;
  data?: { domProps?: BoundProps; directives?: { name: string; def?: { componentUpdated?: DirectiveHook } }[] };
}

interface FieldNode extends VNode, Vue3Node, Vue2Node {
  componentInstance?: object;
}

export type FieldElement = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

export function isField(target: unknown): target is FieldElement {
  return [HTMLInputElement, HTMLTextAreaElement, HTMLSelectElement].some((type) => target instanceof type);
}

/**
 * Makes a field show the value that Vue last rendered. Vue would not redraw the field after a refused write, because
 * the bound value has not changed. A field that is bound to nothing is left alone.
 */
export function redrawField(field: FieldElement): void {
  // Picking a radio button clears another, so all radio buttons are redrawn.
  const isWanted = (element: unknown): element is FieldElement =>
    element === field || (field.type === 'radio' && element instanceof HTMLInputElement && element.type === 'radio');
  for (const vnode of renderedNodes()) {
    const element = vnode.el ?? vnode.elm;
    if (vnode.component || vnode.componentInstance || !isWanted(element)) continue;
    showBound(element, vnode.props ?? vnode.data?.domProps ?? {});
    runModel(element, vnode);
  }
}

function renderedNodes(): Set<FieldNode> {
  const roots = findComponents().components.map(({ vm }) => renderedBy(vm));
  const vnodes = new Set<FieldNode>();
  const add = (vnode: unknown): void => void (typeof vnode === 'object' && vnode && vnodes.add(vnode));
  roots.forEach(add);
  // A Set's iterator also visits what is added meanwhile.
  for (const { component, suspense, children } of vnodes) {
    if (component || suspense) add(component?.subTree ?? suspense?.activeBranch);
    else if (Array.isArray(children)) children.forEach(add);
  }
  return vnodes;
}

/** Applies `:value` and `:checked`. Vue 2 compiles `v-model` to these too, except on a select. */
function showBound(field: FieldElement, bound: BoundProps): void {
  if (field.type === 'checkbox' || field.type === 'radio') {
    if ('checked' in bound) (field as HTMLInputElement).checked = bound.checked === '' || Boolean(bound.checked);
  } else if ('value' in bound && field.type !== 'file') {
    const text = String(bound.value ?? '');
    if (field.value !== text) field.value = text;
  }
}

/**
 * Lets Vue's own `v-model` directive update the field, since it knows `true-value`, arrays and options with objects.
 */
function runModel(field: FieldElement, vnode: FieldNode): void {
  for (const binding of vnode.data?.directives ?? []) {
    if (binding.name === 'model') binding.def?.componentUpdated?.(field, binding, vnode, vnode);
  }
  if (!vnode.props || !('onUpdate:modelValue' in vnode.props)) return;
  for (const binding of vnode.dirs ?? []) {
    const { created, beforeUpdate, updated } = binding.dir;
    // Vue 3's directives have no names. Each variant of `v-model` has both of these hooks, and `v-show` has neither.
    if (!created || !beforeUpdate) continue;
    const changed = { ...binding, oldValue: {} };
    for (const hook of [beforeUpdate, updated]) hook?.(field, changed, vnode, vnode);
  }
}
