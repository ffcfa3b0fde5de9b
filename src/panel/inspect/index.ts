import type { Feature } from '../app/panel';

export const inspect: Feature = (panel) => ({
  filter() {
    const words = panel.filter.value.toLowerCase().split(/\s+/).filter(Boolean);
    return words.length > 0 ? ({ label }) => words.every((word) => label.toLowerCase().includes(word)) : undefined;
  },
});
