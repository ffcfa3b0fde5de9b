import { createHmac, randomBytes } from 'node:crypto';
import { linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import * as v from 'valibot';

const VERSION = 1;
const stored = v.object({ version: v.literal(VERSION), secret: v.pipe(v.string(), v.regex(/^[\da-f]{64}$/)) });

export interface Secrets {
  /** Lets a page of any origin offer its history. */
  key: string;
  /** Lets a client on another device read and command. */
  token: string;
}

/**
 * The file lies outside every project, because a dev server hands out its project's files. Where the project is the home
 * folder itself, the name still protects it: Vite refuses to serve `.env.*`.
 */
export function secretFile(): string {
  const { XDG_CONFIG_HOME, APPDATA } = process.env;
  return join(XDG_CONFIG_HOME || APPDATA || join(homedir(), '.config'), 'storescope', '.env.relay-secret');
}

const newSecret = (): string => randomBytes(32).toString('hex');

/** Links a finished file into place, so that two servers that start together agree on one secret. */
function createOnce(file: string): void {
  const draft = `${file}.${process.pid}`;
  const text = `${JSON.stringify({ version: VERSION, secret: newSecret() })}\n`;
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(draft, text, { mode: 0o600 });
  try {
    linkSync(draft, file);
  } catch (error) {
    // Some file systems have no links.
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') writeFileSync(file, text, { mode: 0o600, flag: 'wx' });
  } finally {
    rmSync(draft);
  }
}

function readSecret(file: string): string {
  let text: string;
  try {
    text = readFileSync(file, 'utf8');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    createOnce(file);
    text = readFileSync(file, 'utf8');
  }
  try {
    // `trim` also removes the byte order mark that an editor may have added.
    return v.parse(stored, JSON.parse(text.trim())).secret;
  } catch {
    throw new Error('It is damaged, or a newer Storescope wrote it. Delete it to get a new one');
  }
}

let temporarySecret: string | undefined;

/** Gives the same key and token at every start. Each `scope`, such as a project's folder, has a token of its own. */
export function loadSecrets(scope: string, warn: (text: string) => void, file = secretFile()): Secrets {
  let secret: string;
  try {
    secret = readSecret(file);
  } catch (error) {
    warn(`${file} cannot be used, so the key and the token last only for this run. ${(error as Error).message}.`);
    secret = temporarySecret ??= newSecret();
  }
  const derive = (purpose: string): string => createHmac('sha256', secret).update(purpose).digest('hex').slice(0, 32);
  return { key: derive('key'), token: derive(`token ${scope}`) };
}
