import type { ChildProcess } from 'node:child_process';
import type { Readable, Writable } from 'node:stream';
import { Replies } from './replies';

export type DevtoolsProtocol = <T = unknown>(method: string, params?: object, sessionId?: string) => Promise<T>;

/** Speaks Chrome's DevTools protocol over `--remote-debugging-pipe`: JSON texts, each ended by a zero byte. */
export function connectPipe(chrome: ChildProcess): DevtoolsProtocol {
  const [commands, answers] = [chrome.stdio[3] as Writable, chrome.stdio[4] as Readable];
  const replies = new Replies();
  let unfinished = '';

  answers.setEncoding('utf8').on('data', (chunk: string) => {
    const texts = (unfinished + chunk).split('\0');
    unfinished = texts.pop()!;
    for (const { id, error, result } of texts.map((text) => JSON.parse(text)))
      replies.settle(id, error?.message, result);
  });
  const end = (): void => replies.end('Chrome went away.');
  answers.on('close', end).on('error', end);
  commands.on('error', end);

  return (method, params = {}, sessionId) =>
    replies.request((id) => commands.write(`${JSON.stringify({ id, method, params, sessionId })}\0`));
}
