import type { Frame, Locator } from '@playwright/test';
import { callSource, collapse, type Surface, type Target } from './driver';

export interface ChromiumSurface extends Surface {
  /** The panel's document, for Playwright's own locators. */
  frame: Frame;
  locate(target: Target): Locator;
}

export function chromiumSurface(frame: Frame): ChromiumSurface {
  function locate(target: Target): Locator {
    const parent = target.within ? locate(target.within) : frame;
    const all =
      'css' in target
        ? parent.locator(target.css)
        : parent.getByRole(target.role as Parameters<Frame['getByRole']>[0], { name: target.name, exact: true });
    const matching = target.text ? all.filter({ hasText: target.text }) : all;
    return target.nth === undefined ? matching : matching.nth(target.nth);
  }

  return {
    frame,
    locate,
    evaluate: (script, argument) => frame.evaluate(callSource(script, argument)),
    click: (target) => locate(target).click(),
    doubleClick: (target) => locate(target).dblclick(),
    fill: (target, text) => locate(target).fill(text),
    press: (key, target) => (target ? locate(target) : frame.page().keyboard).press(key),
    choose: async (target, index) => void (await locate(target).selectOption({ index })),
    upload: (path) => frame.locator('input[type=file]').setInputFiles(path),
    texts: async (target) => (await locate(target).allTextContents()).map(collapse),
    attributes: (target, name) =>
      locate(target).evaluateAll((elements, name) => elements.map((element) => element.getAttribute(name)), name),
    async resize({ width, height }) {
      const style = `flex: none; width: ${width}px; height: ${height}px`;
      await (
        await frame.frameElement()
      ).evaluate((iframe: HTMLElement, style) => (iframe.style.cssText = style), style);
      await frame.waitForFunction((size) => innerWidth === size.width && innerHeight === size.height, {
        width,
        height,
      });
    },
    screenshot: async (path) => void (await (await frame.frameElement()).screenshot({ path })),
  };
}
