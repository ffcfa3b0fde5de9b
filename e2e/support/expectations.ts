import { expect } from '@playwright/test';
import type { Tab } from './driver';
import type { Panel } from './panel';

/** A row of the timeline: its kind, a part of its text, and the number of its cause. */
type ExpectedRow = [kind: string, text?: string, cause?: number];

export async function expectTimeline(panel: Panel, rows: ExpectedRow[]) {
  await expect
    .poll(async () => (await panel.rows()).map(({ kind, text, cause }) => [kind, text, cause]))
    .toEqual(rows.map(([kind, text = '', cause]) => [kind, expect.stringContaining(text), cause]));
}

export async function expectDiff(panel: Panel, entry: number | string, rows: unknown[][]) {
  await panel.select(entry);
  await expect.poll(panel.diff).toEqual(rows);
}

/** Waits until the page's own DOM shows this value, as `kit.mount` renders it. Key order counts. */
export async function expectPage(tab: Pick<Tab, 'text'>, value: unknown) {
  await expect.poll(tab.text).toBe(JSON.stringify(value));
}

/** The page has neither thrown nor logged a warning or an error. */
export function expectQuiet(tab: Pick<Tab, 'errors' | 'console'>) {
  expect([...tab.errors, ...tab.console.filter(({ type }) => ['warning', 'error'].includes(type))]).toEqual([]);
}
