import { Client } from '../../src/client/client';
import { ClientSession } from '../../src/client/session';
import { decodeEnvelope } from '../../src/transport/envelope';

/** Joins a hook to any number of clients. Like the page's DOM events, it delivers at once, and to every client. */
export function directCarrier() {
  const listeners = new Set<(envelope: string) => void>();
  let toHook;

  function connect() {
    /** The texts that the hook has sent to this client. */
    const texts: string[] = [];
    const endings: string[] = [];
    let held: string[] | undefined;
    const client = new Client((text) => session.send(text));
    const session = new ClientSession({
      transmit: (envelope) => toHook(envelope),
      received: (text) => (texts.push(text), client.receive(text)),
      ended: (reason) => (endings.push(reason), client.close()),
    });
    const listener = (envelope: string) => {
      if (!held) session.receive(envelope);
      else if (decodeEnvelope(envelope)?.session === session.id) held.push(envelope);
    };
    listeners.add(listener);
    session.connect();
    return {
      client,
      session,
      texts,
      endings,
      /** A store as this client has it. A malformed message from the hook fails the test here. */
      store(id = 0) {
        if (client.fault) throw client.fault;
        return client.stores.get(id);
      },
      command: (name, args = {}, id = 0) => client.command(id, name, args),
      /** The client takes and acknowledges nothing until `resume`. */
      stall: () => void (held ??= []),
      resume() {
        while (held?.length) session.receive(held.shift());
        held = undefined;
      },
      leave() {
        listeners.delete(listener);
        session.close();
        client.close();
      },
    };
  }

  return {
    carrier: {
      transmit: (envelope: string) => [...listeners].forEach((listener) => listener(envelope)),
      listen: (handler) => (toHook = handler),
    },
    /** Sends the hook an envelope, as the content script or one of the page's own scripts would. */
    toHook: (envelope: string) => toHook(envelope),
    connect,
  };
}

export type TestClient = ReturnType<ReturnType<typeof directCarrier>['connect']>;
