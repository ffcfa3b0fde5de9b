// The entry of the second bundle. It shares every module that the first one has, `hook` included.
import { Session } from './clients/session';
import { hook } from './main';

if (hook && !hook.tools) {
  const session = new Session(hook);
  hook.equip(session);
  addEventListener('pagehide', () => session.sendAll(), true);
}
