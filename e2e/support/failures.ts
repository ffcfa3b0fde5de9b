import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { FullConfig, Reporter, TestCase, TestResult } from '@playwright/test/reporter';

export const FAILURES_FILE = 'failures.txt';

/** Keeps a line for each failed try, so that `npm test` can end on them: a CI log may be cut to its last lines. */
export default class Failures implements Reporter {
  private folder = '';
  private readonly lines: string[] = [];

  onBegin({ projects }: FullConfig) {
    this.folder = projects[0].outputDir;
  }

  onTestEnd(test: TestCase, { status, error }: TestResult) {
    if (status !== 'passed') this.note(test.titlePath().filter(Boolean).join(' › '), error);
  }

  onError(error: TestResult['error']) {
    this.note('Outside any test', error);
  }

  onEnd() {
    mkdirSync(this.folder, { recursive: true });
    writeFileSync(join(this.folder, FAILURES_FILE), this.lines.join(''));
  }

  private note(title: string, error: TestResult['error']) {
    const message = stripVTControlCharacters(error?.message ?? '').replace(/\s+/g, ' ');
    this.lines.push(`${title}, line ${error?.location?.line ?? '?'}\n  ${message.slice(0, 300)}\n`);
  }
}
