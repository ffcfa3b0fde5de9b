import { traitsOf } from '../model/libraries';
import type { StoreInfo } from './messages';

/** What users call a store within its frame, such as `Pinia` or `cart #2`. */
export function nameOfStore({ library, name, ordinal }: StoreInfo): string {
  return `${name ?? traitsOf(library).name}${ordinal > 0 ? ` #${ordinal + 1}` : ''}`;
}
