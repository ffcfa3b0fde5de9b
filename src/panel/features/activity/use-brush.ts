import { computed, shallowRef, type ComputedRef } from 'vue';
import type { TimeSpan } from '../../../analysis/activity';

/** A shorter drag is a click. */
const MIN_DRAG = 4;

export interface BrushOptions {
  timeAt(event: PointerEvent): number;
  brushed(span: TimeSpan): void;
  clicked(event: PointerEvent): void;
}

export interface Brush {
  /** What is being dragged over. */
  draft: ComputedRef<TimeSpan | undefined>;
  listeners: Record<'pointerdown' | 'pointermove' | 'pointerup' | 'pointercancel', (event: PointerEvent) => void>;
}

/** Keeps times, not pixels, because the scale of a live history changes during the drag. */
export function useBrush({ timeAt, brushed, clicked }: BrushOptions): Brush {
  const drag = shallowRef<{ x: number; from: number; to?: number }>();
  const draft = computed(() => {
    const { from = 0, to } = drag.value ?? {};
    return to === undefined ? undefined : { start: Math.min(from, to), end: Math.max(from, to) };
  });
  return {
    draft,
    listeners: {
      pointerdown(event) {
        if (event.button !== 0) return;
        (event.currentTarget as Element).setPointerCapture(event.pointerId);
        drag.value = { x: event.clientX, from: timeAt(event) };
      },
      pointermove(event) {
        if (!drag.value || (!draft.value && Math.abs(event.clientX - drag.value.x) < MIN_DRAG)) return;
        drag.value = { ...drag.value, to: timeAt(event) };
      },
      pointerup(event) {
        if (draft.value) brushed(draft.value);
        else if (drag.value) clicked(event);
        drag.value = undefined;
      },
      pointercancel: () => (drag.value = undefined),
    },
  };
}
