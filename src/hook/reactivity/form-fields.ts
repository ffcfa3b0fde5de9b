// Vue's private fields, as far as finding what it last rendered into a form field needs them.
import { findComponents } from './components';

type DirectiveHook = (field: Element, binding: object, vnode: object, oldVnode: object) => void;

interface Bound {
  value?: unknown;
  checked?: unknown;
}

interface Vue3Node {
  el?: unknown;
  props?: Bound | null;
  dirs?: { dir: { created?: DirectiveHook; beforeUpdate?: DirectiveHook; updated?: DirectiveHook } }[] | null;
}

interface Vue2Node {
  elm?: unknown;
  data?: { domProps?: Bound; directives?: { name: string; def?: { componentUpdated?: DirectiveHook } }[] };
}

interface VNode extends Vue3Node, Vue2Node {
  component?: { subTree: VNode } | null;
  componentInstance?: object;
  suspense?: { activeBranch?: VNode } | null;
  children?: unknown;
}

export type Field = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

export function isField(target: unknown): target is Field {
  return [HTMLInputElement, HTMLTextAreaElement, HTMLSelectElement].some((type) => target instanceof type);
}

/**
 * Makes a field show what Vue last rendered into it. Vue will not, since to Vue the value has not changed. A field
 * that is bound to nothing is left as it is.
 */
export function redrawField(field: Field): void {
  // Picking a radio button has cleared another one.
  const isWanted = (element: unknown): element is Field =>
    element === field || (field.type === 'radio' && element instanceof HTMLInputElement && element.type === 'radio');
  for (const vnode of renderedNodes()) {
    const element = vnode.el ?? vnode.elm;
    if (vnode.component || vnode.componentInstance || !isWanted(element)) continue;
    showBound(element, vnode.props ?? vnode.data?.domProps ?? {});
    runModel(element, vnode);
  }
}

function renderedNodes(): Set<VNode> {
  const roots = findComponents().components.map(({ vm }) =>
    '_vnode' in vm ? vm._vnode : (vm.$ as VNode['component'])?.subTree,
  );
  const vnodes = new Set<VNode>();
  const add = (vnode: unknown): void => void (typeof vnode === 'object' && vnode && vnodes.add(vnode));
  roots.forEach(add);
  // A Set's iterator also visits what is added meanwhile.
  for (const { component, suspense, children } of vnodes) {
    if (component || suspense) add(component?.subTree ?? suspense?.activeBranch);
    else if (Array.isArray(children)) children.forEach(add);
  }
  return vnodes;
}

/** For `:value` and `:checked`. Vue 2 compiles `v-model` to these too, except on a select. */
function showBound(field: Field, bound: Bound): void {
  if (field.type === 'checkbox' || field.type === 'radio') {
    if ('checked' in bound) (field as HTMLInputElement).checked = bound.checked === '' || Boolean(bound.checked);
  } else if ('value' in bound && field.type !== 'file') {
    const text = String(bound.value ?? '');
    if (field.value !== text) field.value = text;
  }
}

/** Lets Vue's own `v-model` directive update the field, since it knows `true-value`, arrays and options with objects. */
function runModel(field: Field, vnode: VNode): void {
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
