import { UsageError } from './command';

export function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535) {
    throw new UsageError(`--port takes a number up to 65535, not "${text}".`);
  }
  return Number(text);
}
