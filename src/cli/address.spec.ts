import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { parseAddress } from './address';
import { UsageError } from './command';

describe('parseAddress', () => {
  it.each([
    ['https://example.org/a?b=1#c', 'https://example.org/a?b=1#c'],
    ['localhost', 'http://localhost/'],
    ['localhost:5173/shop', 'http://localhost:5173/shop'],
    ['127.0.0.1:8080', 'http://127.0.0.1:8080/'],
    ['[::1]:3000', 'http://[::1]:3000/'],
    ['web:3000', 'http://web:3000/'],
    ['shop.test', 'http://shop.test/'],
    ['http://localhost/a b"', 'http://localhost/a%20b%22'],
  ])('reads %s', (text, address) => {
    expect(parseAddress(text).href).toBe(address);
  });

  it.each([
    ['veiw', 'neither a command nor an address'],
    ['', 'neither a command nor an address'],
    ['localhost:99999', 'neither a command nor an address'],
    ['javascript:alert(1)', 'not an http or https address'],
    ['file:///index.html', 'not an http or https address'],
    [fileURLToPath(import.meta.url), 'storescope view'],
  ])('refuses %j', (text, reason) => {
    expect(() => parseAddress(text)).toThrow(UsageError);
    expect(() => parseAddress(text)).toThrow(reason);
  });
});
