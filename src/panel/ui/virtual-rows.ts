import { useEventListener, useResizeObserver } from '@vueuse/core';
import { computed, nextTick, reactive, shallowRef, type CSSProperties, type Ref } from 'vue';
import { ROW_HEIGHT, rowAfterKey, rowWindow, scrollToShow } from './row-window';

export interface VirtualRows {
  /** The rows to render. */
  readonly indexes: number[];
  /** For the element that holds them. */
  readonly style: CSSProperties | undefined;
  /** Whether only some rows are rendered. They must then be `var(--row)` high. */
  readonly isVirtual: boolean;
  readonly viewport: number;
  readonly scrollTop: number;
  /** Scrolls no further than needed. The row is rendered in the same pass. */
  show(index: number): void;
  scrollTo(top: number): void;
  /** The row that a navigation key leads to. */
  rowAfter(event: KeyboardEvent, index: number): number | undefined;
}

export interface VirtualOptions {
  /** Up to this many rows are all rendered. */
  eager?: number;
  /** The height of a header that sticks to the top. */
  header?: number;
}

export function useVirtualRows(
  scroller: Readonly<Ref<HTMLElement | null>>,
  count: () => number,
  { eager = 0, header = 0 }: VirtualOptions = {},
): VirtualRows {
  const scrollTop = shallowRef(0);
  const viewport = shallowRef(ROW_HEIGHT);
  let isHidden = false;
  useResizeObserver(scroller, () => {
    // Behind another tab of DevTools, everything has no height.
    const height = scroller.value?.clientHeight;
    if (height && isHidden) scroller.value?.scrollTo({ top: scrollTop.value });
    if (height) viewport.value = Math.max(height - header, ROW_HEIGHT);
    isHidden = !height;
  });
  useEventListener(scroller, 'scroll', () => (scrollTop.value = scroller.value?.scrollTop ?? 0), { passive: true });

  const isVirtual = computed(() => count() > eager);
  const window = computed(() => (isVirtual.value ? rowWindow(count(), scrollTop.value, viewport.value) : undefined));

  function scrollTo(top: number): void {
    if (top === scrollTop.value) return;
    scrollTop.value = top;
    // The list may have to grow first.
    void nextTick(() => {
      if (!scroller.value?.clientHeight) return;
      scroller.value.scrollTop = scrollTop.value;
      scrollTop.value = scroller.value.scrollTop;
    });
  }

  return reactive({
    indexes: computed(() => {
      const { start, end } = window.value ?? { start: 0, end: count() };
      return Array.from({ length: end - start }, (_, offset) => start + offset);
    }),
    style: computed(
      () =>
        window.value && {
          height: `${window.value.height}px`,
          paddingTop: `${window.value.offset}px`,
          overflowY: 'clip' as const,
        },
    ),
    isVirtual,
    viewport,
    scrollTop,
    scrollTo,
    show: (index: number) => scrollTo(scrollToShow(index, count(), scrollTop.value, viewport.value)),
    rowAfter: (event: KeyboardEvent, index: number) =>
      event.ctrlKey || event.metaKey || event.altKey
        ? undefined
        : rowAfterKey(event.key, index, count(), Math.max(1, Math.floor(viewport.value / ROW_HEIGHT) - 1)),
  });
}
