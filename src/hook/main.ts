import { emitEnvelope, onEnvelope, TO_CLIENT, TO_PAGE } from '../transport/dom-events';
import { Hook } from './hook';
import { claimPage, type Carrier } from './page-link';

const domEvents: Carrier = {
  transmit: (envelope) => emitEnvelope(TO_CLIENT, envelope),
  listen: (handler) => onEnvelope(TO_PAGE, handler),
};

/** `undefined` in a second copy of this script. */
export const hook = claimPage() ? new Hook(domEvents) : undefined;

// At `document_start` the page has no script yet. Once it has a script, a store may have been made.
const isLate = document.readyState !== 'loading' || document.scripts.length > 0;
hook?.discovery.listen(isLate);
if (isLate) {
  hook?.discovery.scan(document);
  hook?.discovery.awaitMounts();
}
