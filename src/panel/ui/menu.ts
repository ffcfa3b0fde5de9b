import type { Action } from '../core/contribution';
import type { OpenMenu } from '../core/panel';

/** A menu at the pointer, or under an element. */
export function menuAt(anchor: MouseEvent | Element, groups: Action[][]): OpenMenu | undefined {
  const filled = groups.filter((group) => group.length > 0);
  if (filled.length === 0) return undefined;
  if (!(anchor instanceof Element)) return { x: anchor.clientX, y: anchor.clientY, groups: filled };
  const { left, bottom } = anchor.getBoundingClientRect();
  return { x: left, y: bottom, groups: filled };
}

/** The keys that open a context menu. */
export function isMenuKey({ key, shiftKey }: KeyboardEvent): boolean {
  return key === 'ContextMenu' || key === '.' || (key === 'F10' && shiftKey);
}
