const MAX_NAME = 60;
/** How many nodes are read for a name, since a click can land on a large container. */
const MAX_NODES = 100;

const withRole = (roles: string): string => roles.replace(/(\w+) ?/g, ',[role=$1]');

/** Elements whose content is what the user typed or picked. */
const FIELDS = `input,select,textarea,output,[contenteditable]:not([contenteditable=false])${withRole('textbox searchbox combobox spinbutton slider')}`;
const CONTROLS = `${FIELDS},button,a[href],summary,label${withRole('button link tab menuitem menuitemcheckbox menuitemradio checkbox radio switch option treeitem')}`;
const NO_PART_OF_A_NAME = `${FIELDS},script,style,[hidden],[aria-hidden=true]`;

const ROLES: Record<string, string | undefined> = {
  a: 'link',
  li: 'listitem',
  select: 'combobox',
  td: 'cell',
  textarea: 'textbox',
  tr: 'row',
};
const INPUT_ROLES: Record<string, string | undefined> = {
  button: 'button',
  checkbox: 'checkbox',
  file: 'button',
  image: 'button',
  number: 'spinbutton',
  radio: 'radio',
  range: 'slider',
  reset: 'button',
  search: 'searchbox',
  submit: 'button',
};

/** An event's target by role and name, as in `button "Add to cart"`. A part of a control stands for the control. */
export function describeElement(target: EventTarget | undefined): string {
  if (!(target instanceof Element) || target.matches('html,body')) return 'the page';
  const element = target.closest(FIELDS) ?? target.closest(CONTROLS) ?? target;
  const name = shorten(nameOf(element));
  return name ? `${roleOf(element)} "${name}"` : roleOf(element);
}

function roleOf(element: Element): string {
  const [given] = /^[a-z]+/.exec(element.getAttribute('role') ?? '') ?? [];
  if (given) return given;
  if (element instanceof HTMLInputElement) return INPUT_ROLES[element.type] ?? 'textbox';
  return (element as HTMLElement).isContentEditable ? 'textbox' : (ROLES[element.localName] ?? element.localName);
}

function nameOf(element: Element): string {
  const attribute = (name: string): string => element.getAttribute(name)?.trim() ?? '';
  const root = element.getRootNode() as Partial<Document>;
  const labelledBy = attribute('aria-labelledby').match(/\S+/g) ?? [];
  const isField = element.matches(FIELDS);
  return (
    textOf(labelledBy.map((id) => root.getElementById?.(id))) ||
    attribute('aria-label') ||
    (isField ? textOf([...((element as HTMLInputElement).labels ?? [])]) : '') ||
    // The value of a button is its caption.
    (element.matches('input:is([type=button],[type=submit],[type=reset])') ? attribute('value') : '') ||
    (element.localName === 'form' ? '' : textOf([element])) ||
    attribute('title') ||
    attribute('placeholder') ||
    attribute('name')
  );
}

function textOf(nodes: (Node | null | undefined)[]): string {
  let [text, nodesLeft] = ['', MAX_NODES];
  const read = (node: Node | null | undefined): void => {
    nodesLeft--;
    if (node instanceof Text) text += node.data;
    if (!(node instanceof Element) || node.matches(NO_PART_OF_A_NAME)) return;
    const label = node.getAttribute('aria-label') ?? node.getAttribute('alt');
    const gap = label !== null || node.matches('div,p,li,td,br,label,h1,h2,h3,h4') ? ' ' : '';
    text += gap + (label ?? '');
    for (let child = node.firstChild; child && !label && nodesLeft > 0; child = child.nextSibling) read(child);
    text += gap;
  };
  for (const node of nodes) {
    read(node);
    text += ' ';
  }
  return nodesLeft > 0 ? text.trim() : `${text.replace(/\S*\s*$/, '').trim()}…`;
}

/** Cuts between words, because masking would not recognise the first half of a secret. */
function shorten(text: string): string {
  const name = text.replace(/\s+/g, ' ');
  return name.length > MAX_NAME ? `${name.slice(0, Math.max(0, name.lastIndexOf(' ', MAX_NAME)))}…` : name;
}
