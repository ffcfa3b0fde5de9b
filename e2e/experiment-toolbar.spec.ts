import { expect, test, VUEX4 } from './support';
import { openCounter, serveCounter } from './support/experiments';

function spareRoom() {
  const input = document.querySelector('#filter input, input#filter');
  const { font, paddingLeft, paddingRight } = getComputedStyle(input);
  const canvas = Object.assign(document.createElement('canvas').getContext('2d'), { font });
  const room = input.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight);
  const toolbar = document.querySelector('.toolbar');
  return Math.min(room - canvas.measureText(input.placeholder).width, toolbar.clientWidth - toolbar.scrollWidth);
}

test("shows the filter's whole placeholder in a small panel", { tag: '@both' }, async ({ tab, site }) => {
  const { panel } = await openCounter(tab, await serveCounter(site, VUEX4));
  for (const width of [400, 480, 560]) {
    await panel.resize({ width, height: 200 });
    await expect.poll(() => panel.evaluate(spareRoom)).toBeGreaterThanOrEqual(0);
  }
});
