import { Hook } from './hook';
import { claimPage, openPageLink } from './page-link';

if (claimPage()) {
  const hook = new Hook(openPageLink);
  // At `document_start` there is no body yet. With one, the page's scripts have had their turn.
  const isLate = document.readyState !== 'loading' || Boolean(document.body);
  hook.onFirstStore = () => addEventListener('pagehide', () => hook.sendAll(), true);
  hook.discovery.listen(isLate);
  if (isLate) hook.discovery.scan(document);
}
