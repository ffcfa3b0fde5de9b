/** The outline ends by itself, in case its client goes away without ending it. */
const OUTLINE_MS = 10_000;
const OUTLINE = { outline: '2px solid #1a73e8', outlineOffset: '-2px', boxShadow: 'inset 0 0 0 100vmax #1a73e833' };

/**
 * Marks one element of the page at a time. No browser lets an extension draw the inspector's own highlight. An animation
 * comes closest, since it adds no node, attribute or style, and moves nothing.
 */
export class Outline {
  private animation: Animation | undefined;

  /** Without an element, it only ends the last outline. */
  show(element?: Element | null): void {
    this.animation?.cancel();
    this.animation = element?.animate([OUTLINE, OUTLINE], OUTLINE_MS);
  }
}
