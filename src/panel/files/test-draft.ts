import { secretNameTest } from '../../formats/mask/secret-words';
import { generateTest, type GeneratedTest, type TestOptions } from '../../formats/test-file/generate-test';
import type { Recording } from '../../model/recording';
import type { EntryRange } from '../app/selection';

export type TestDraft = (GeneratedTest & { problem?: undefined }) | { problem: string };

export function draftTest(recording: Recording, { first, last }: EntryRange, options: TestOptions): TestDraft {
  try {
    return generateTest(recording, first, last, options);
  } catch (error) {
    return { problem: (error as Error).message };
  }
}

/** A test needs the real values and is then committed, so the user is told of the secret-looking names in it. */
export function secretNamesIn(code: string, secretWords: readonly string[]): string[] {
  const names = new Set(
    Array.from(code.matchAll(/(?<![\w-])([\w-]{1,80})(?:'?: |\)\.toEqual\(|', )(?:'[^']|[{[\d])/g), ([, name]) => name),
  );
  return [...names].filter(secretNameTest(secretWords));
}
