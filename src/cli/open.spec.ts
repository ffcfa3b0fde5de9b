import { afterEach, describe, expect, it, vi } from 'vitest';
import { open } from './open';

afterEach(() => vi.unstubAllEnvs());

describe('open', () => {
  it.each([
    [[], 'Give an address'],
    [['localhost:1', 'localhost:2'], '"localhost:2" is one too many'],
    [['localhost', '--browser', 'safari'], '--browser takes chrome or firefox, not "safari"'],
    [['localhost', '--brwoser'], "Unknown option '--brwoser'"],
  ])('refuses %j', async (args, message) => {
    await expect(open.run(args)).rejects.toThrow(message);
  });

  it('names the setting when its browser is not there', async () => {
    vi.stubEnv('STORESCOPE_FIREFOX', 'no-such-browser');
    await expect(open.run(['localhost', '--headless', '-b', 'Firefox'])).rejects.toThrow('STORESCOPE_FIREFOX');
  });
});
