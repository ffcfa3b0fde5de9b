// Vue's private fields, as far as finding mounted components needs them.

type Computed = (this: unknown, vm: unknown) => unknown;

interface Options {
  name?: string;
  __name?: string;
  __file?: string;
  _componentTag?: string;
  setup?: unknown;
  computed?: Record<string, Computed | { get: Computed }>;
}

/** What a component's own code calls `this`. */
export interface Vm extends Record<string, unknown> {
  $options: Options;
  $el: Node;
}

interface Vue2Instance extends Vm {
  $root: Vue2Instance;
  $children: Vue2Instance[];
  _inactive?: boolean;
  _isDestroyed?: boolean;
  _setupState?: object;
}

interface VNode {
  component?: { vapor?: boolean; proxy: Vm; subTree: VNode; setupState: object };
  suspense?: { activeBranch?: VNode };
  children?: unknown;
}

export interface Component {
  vm: Vm;
  /** What `setup` returned. A production build of `<script setup>` returns only a render function. */
  setupState: object;
}

export interface Mounted {
  /** Parents first. */
  components: Component[];
  /** There are Vapor components too. They keep what they use in closures, so they cannot be listed. */
  hasVapor: boolean;
}

/** The mounted components of every app in the document and its open shadow roots. */
export function findComponents(): Mounted {
  let hasVapor = false;
  const found = new Map<Vm, Component>();
  // A Set's iterator also visits what is added meanwhile.
  const nodes = new Set<Element | ShadowRoot>(document.querySelectorAll('*'));
  const vnodes: (VNode | undefined)[] = [];
  const instances = new Set<Vue2Instance>();
  for (const node of nodes) {
    const { shadowRoot, _vnode, __vue__ } = node as Element & { _vnode?: VNode; __vue__?: Vue2Instance };
    if (shadowRoot) for (const inner of [shadowRoot, ...shadowRoot.querySelectorAll('*')]) nodes.add(inner);
    if (__vue__) instances.add(__vue__.$root);
    hasVapor ||= (node as { __vue_app__?: { vapor?: boolean } }).__vue_app__?.vapor === true;
    if (_vnode) vnodes.unshift(_vnode);
  }
  for (const vm of instances) {
    if (vm._inactive || vm._isDestroyed) continue;
    found.set(vm, { vm, setupState: vm._setupState ?? {} });
    for (const child of vm.$children) instances.add(child);
  }
  while (vnodes.length > 0) {
    const { component, suspense, children } = vnodes.pop() ?? {};
    if (component?.vapor) hasVapor = true;
    else if (component?.proxy) found.set(component.proxy, { vm: component.proxy, setupState: component.setupState });
    if (component || suspense) vnodes.push(component?.subTree ?? suspense?.activeBranch);
    else if (Array.isArray(children)) for (const child of children.toReversed()) vnodes.push(child);
  }
  return { components: [...found.values()], hasVapor };
}

/** Empty where the build has dropped it. */
export function componentName({ $options: options }: Vm): string {
  return (
    options.name || options.__name || options.__file?.replace(/.*[\\/]|\.vue$/g, '') || options._componentTag || ''
  );
}

/** A component with several roots starts with an empty text node, and one that renders nothing is a comment. */
export function elementOf({ $el: start }: Vm): Element | null {
  if (!start?.isConnected) return null;
  if (start instanceof Element) return start;
  return (start instanceof Text && !start.data && start.nextElementSibling) || start.parentElement;
}
