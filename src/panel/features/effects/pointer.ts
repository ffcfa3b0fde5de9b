import { revealOfferedElement } from '../../core/reveal-element';
import type { LiveStore } from '../../core/source';

/** Outlines in the page the component that the user points at. */
export class ComponentPointer {
  private wanted: { live: LiveStore; component: number } | undefined;
  private shown: ComponentPointer['wanted'];
  private isBusy = false;

  /** Without a component, it ends the outline. A row that the pointer only crosses while the page is busy is skipped. */
  async point(live?: LiveStore, component?: number): Promise<void> {
    this.wanted = live && component ? { live, component } : undefined;
    if (this.isBusy) return;
    this.isBusy = true;
    while (this.shown !== this.wanted) {
      const { shown, wanted } = this;
      const isElsewhere = shown && shown.live !== wanted?.live;
      // A page that has gone needs no outline, and pointing is no reason for an alert.
      if (isElsewhere) await shown.live.command('outlineComponent', {}).catch(() => {});
      await wanted?.live.command('outlineComponent', { component: wanted.component }).catch(() => {});
      this.shown = wanted;
    }
    this.isBusy = false;
  }
}

export async function revealComponent(live: LiveStore, component: number): Promise<void> {
  await live.command('offerComponent', { component });
  await revealOfferedElement(live);
}
