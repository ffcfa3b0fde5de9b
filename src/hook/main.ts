import { Hook } from './hook';
import { claimPage, openPageLink } from './page-link';

/** `undefined` in a second copy of this script. */
export const hook = claimPage() ? new Hook(openPageLink) : undefined;

// At `document_start` the page has no script yet. With one, a store may have been made.
const isLate = document.readyState !== 'loading' || document.scripts.length > 0;
hook?.discovery.listen(isLate);
if (isLate) {
  hook?.discovery.scan(document);
  hook?.discovery.awaitMounts();
}
