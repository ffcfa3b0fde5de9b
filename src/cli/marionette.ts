import { once } from 'node:events';
import { connect } from 'node:net';
import { Replies } from './replies';

export type Marionette = <T = unknown>(command: string, parameters?: object) => Promise<T>;

type MarionetteReply = [type: 1, id: number, error: { error: string; message: string } | null, result: object | null];

/** Speaks Firefox's automation protocol: `<bytes>:[0,id,command,parameters]` out, `<bytes>:[1,id,error,result]` back. */
export async function connectMarionette(port: number): Promise<Marionette> {
  const socket = connect(port, '127.0.0.1');
  await once(socket, 'connect');
  const replies = new Replies();
  let buffer = Buffer.alloc(0);

  socket.on('data', (chunk) => {
    buffer = Buffer.concat([buffer, chunk]);
    for (let colon = buffer.indexOf(':'); colon > 0; colon = buffer.indexOf(':')) {
      const end = colon + 1 + Number(buffer.toString('ascii', 0, colon));
      if (buffer.length < end) return;
      const packet: MarionetteReply | object = JSON.parse(buffer.toString('utf8', colon + 1, end));
      buffer = buffer.subarray(end);
      if (!Array.isArray(packet)) continue; // the greeting
      const [, id, error, result] = packet as MarionetteReply;
      const failure = error ? `${error.error}: ${error.message}` : undefined;
      replies.settle(id, failure, result && 'value' in result ? result.value : result);
    }
  });
  socket.on('error', (error) => replies.end(`Firefox went away: ${error.message}`));
  socket.on('close', () => replies.end('Firefox went away.'));

  return (command, parameters = {}) =>
    replies.request((id) => {
      const body = JSON.stringify([0, id, command, parameters]);
      socket.write(`${Buffer.byteLength(body)}:${body}`);
    });
}
