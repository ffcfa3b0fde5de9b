import { Hook } from './hook';
import { claimPage, openPageLink } from './page-link';

/** `undefined` in a second copy of this script. */
export const hook = claimPage() ? new Hook(openPageLink) : undefined;

// At `document_start` there is no body yet. With one, the page's scripts have had their turn.
const isLate = document.readyState !== 'loading' || Boolean(document.body);
hook?.discovery.listen(isLate);
if (isLate) hook?.discovery.scan(document);
