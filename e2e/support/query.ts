import type { Target } from './surface';

/** Finds a target's elements, as Playwright's locators do in Chromium. It is sent to the panel as text. */
export function query(target: Target): HTMLElement[] {
  const nativeElements: Record<string, string> = {
    button: 'button',
    cell: 'td',
    checkbox: 'input[type=checkbox]',
    combobox: 'select, input[list]',
    dialog: 'dialog',
    heading: 'h1, h2, h3, h4',
    link: 'a[href]',
    list: 'ul, ol',
    listitem: 'li',
    option: 'option',
    progressbar: 'progress',
    row: 'tr',
    searchbox: 'input[type=search]',
    slider: 'input[type=range]',
    spinbutton: 'input[type=number]',
    status: 'output',
    table: 'table',
    textbox: 'textarea, input:not([type]), input[type=text]',
  };

  function nameOf(element: HTMLElement) {
    const labelIds = element.getAttribute('aria-labelledby')?.split(' ');
    const names = [
      labelIds?.map((id) => document.getElementById(id)?.textContent).join(' '),
      element.ariaLabel,
      (element as HTMLInputElement).labels?.[0]?.textContent,
      (element as HTMLTableElement).caption?.textContent,
      element.textContent,
      element.title,
    ];
    return names.map((name) => name?.replace(/\s+/g, ' ').trim()).find(Boolean);
  }

  function inside(parent: ParentNode) {
    if ('css' in target) return [...parent.querySelectorAll<HTMLElement>(target.css)];
    const { role, name } = target;
    return [...parent.querySelectorAll<HTMLElement>(`[role=${role}], :is(${nativeElements[role] ?? ''}):not([role])`)]
      .filter((element) => element.checkVisibility({ visibilityProperty: true }))
      .filter((element) => name === undefined || nameOf(element) === name);
  }

  const found = (target.within ? query(target.within) : [document])
    .flatMap(inside)
    .filter((element) => element.textContent.replace(/\s+/g, ' ').includes(target.text ?? ''));
  return target.nth === undefined ? found : found.slice(target.nth).slice(0, 1);
}
