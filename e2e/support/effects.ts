import type { Panel } from './panel';

function readEffects() {
  return [...document.querySelectorAll<HTMLElement>('table[aria-label=Effects] tbody tr')].map((row) => {
    const [name, paths] = [...row.children].map((cell) => (cell as HTMLElement).innerText.replace(/\s+/g, ' ').trim());
    return `${'> '.repeat(Number(row.dataset.depth))}${name}: ${paths}`;
  });
}

/** The Effects tab's rows as `name: paths`, with a `>` for each level below the top. */
export const effectsOf = (panel: Panel) => () => panel.evaluate(readEffects);
