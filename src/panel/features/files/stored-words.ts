import * as v from 'valibot';
import { computed, type Ref } from 'vue';
import { CODE_WORDS, DEFAULT_SECRET_WORDS } from '../../../formats/mask/secret-words';
import type { Memory } from '../../core/memory';

const list = v.array(v.string());

/**
 * Version 0.1 stored a bare list. Such a list gains the newer default words, unless the user had emptied it to turn
 * masking off.
 */
const stored = v.union([
  v.object({ words: list }),
  v.pipe(
    list,
    v.transform((words) => ({ words: words.length > 0 ? [...new Set([...words, ...CODE_WORDS])] : words })),
  ),
]);

export function rememberSecretWords(memory: Memory): Ref<string[]> {
  const setting = memory.global('secret-words', stored, { words: [...DEFAULT_SECRET_WORDS] });
  return computed({ get: () => setting.value.words, set: (words) => (setting.value = { words }) });
}
