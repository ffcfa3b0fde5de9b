import { SecretNames } from '../../../formats/mask/secret-names';
import { generateTest, type GeneratedTest, type TestOptions } from '../../../formats/test-file/generate-test';
import type { Recording } from '../../../model/recording';
import type { EntryRange } from '../../core/selection';

export type TestDraft = (GeneratedTest & { problem?: undefined }) | { problem: string };

/** Turns an error into a problem for the dialog to show. */
export function attempt<T>(work: () => T): T | { problem: string } {
  try {
    return work();
  } catch (error) {
    return { problem: (error as Error).message };
  }
}

export function draftTest(recording: Recording, { first, last }: EntryRange, options: TestOptions): TestDraft {
  return attempt(() => generateTest(recording, first, last, options));
}

/** For a test that keeps the real values: the secret-looking names in it, to check before it is committed. */
export function secretNamesIn(code: string, secretWords: readonly string[]): string[] {
  const names = new Set(
    Array.from(code.matchAll(/(?<![\w-])([\w-]{1,80})(?:'?: |\)\.toEqual\(|', )(?:'[^']|[{[\d])/g), ([, name]) => name),
  );
  const secretNames = new SecretNames(secretWords);
  return [...names].filter((name) => secretNames.of(name));
}
