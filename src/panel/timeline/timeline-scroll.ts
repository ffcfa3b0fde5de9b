import { computed, watch, type Ref } from 'vue';
import type { Panel } from '../app/panel';
import { ROW_HEIGHT } from '../ui/row-window';
import type { VirtualRows } from '../ui/virtual-rows';

/**
 * Keeps the newest row in view while the selection follows it and the user has not scrolled away. Otherwise the rows
 * in view stay where they are, even as the oldest fold away above them.
 */
export function useTimelineScroll(
  { rows, selection }: Panel,
  virtual: VirtualRows,
  first: () => number,
): Readonly<Ref<boolean>> {
  const isAtEnd = (count: number, viewport: number): boolean =>
    virtual.scrollTop + viewport >= (count - 1) * ROW_HEIGHT;
  let topEntry: number | undefined;

  function showSelection(): void {
    if (selection.focus !== undefined) virtual.show(Math.min(rows.indexFrom(selection.focus), rows.count - 1));
  }

  watch([() => selection.reveals, () => rows.generation, () => rows.scanning], showSelection, { immediate: true });

  watch(
    [() => rows.count, () => virtual.viewport, first, () => selection.focus],
    ([, viewport, base], [count, lastViewport, lastBase]) => {
      const isFirstLayout = lastViewport === ROW_HEIGHT && viewport !== lastViewport;
      if (isFirstLayout) virtual.scrollTo(0);
      if (isFirstLayout || (selection.following && isAtEnd(count, lastViewport))) showSelection();
      else if (base !== lastBase && topEntry !== undefined)
        virtual.scrollTo(rows.indexFrom(topEntry) * ROW_HEIGHT + (virtual.scrollTop % ROW_HEIGHT));
      noteTopEntry();
    },
  );

  function noteTopEntry(): void {
    topEntry = rows.numberAt(Math.floor(virtual.scrollTop / ROW_HEIGHT));
  }
  watch(() => virtual.scrollTop, noteTopEntry);

  return computed(() => !selection.following || !isAtEnd(rows.count, virtual.viewport));
}
