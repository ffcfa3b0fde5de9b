import { execFileSync, execSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE } from './paths';
import type { Site } from './site';

/** An app whose npm package holds a production build that starts without its back end. */
export interface RealApp {
  package: string;
  folder: string;
  /** What its own server would fill in. */
  placeholders: Record<string, string>;
}

export const THE_LOUNGE: RealApp = {
  package: 'thelounge@4.5.2',
  folder: 'public',
  placeholders: { '<!--thelounge-transports-->': '[&quot;polling&quot;]' },
};

export const N8N: RealApp = {
  package: 'n8n-editor-ui@2.41.0',
  folder: 'dist',
  placeholders: { '/{{BASE_PATH}}/': '/', '/%7B%7BBASE_PATH%7D%7D/': '/', '%CONFIG_TAGS%': '' },
};

/** Keeps the app from reaching anything but its own server. */
const POLICY = "default-src 'self' 'unsafe-inline' 'unsafe-eval' data: blob:";

/** Unpacks an npm package into .cache, once, without installing or running it, and gives its folder. */
export function fetchPackage(nameAndVersion: string) {
  const folder = join(CACHE, 'packages', nameAndVersion.replace('/', '+'));
  if (existsSync(folder)) return folder;
  mkdirSync(join(CACHE, 'packages'), { recursive: true });
  const cwd = mkdtempSync(`${folder}-`);
  try {
    execSync(`npm pack --loglevel=error ${nameAndVersion}`, { cwd, stdio: 'pipe' });
    execFileSync('tar', ['-xzf', readdirSync(cwd)[0]], { cwd });
    renameSync(join(cwd, 'package'), folder);
  } finally {
    rmSync(cwd, { recursive: true });
  }
  return folder;
}

/** Serves the app at the site's root, and gives its address. */
export function serveRealApp(site: Site, app: RealApp) {
  site.folder(join(fetchPackage(app.package), app.folder), {
    headers: { 'content-security-policy': POLICY },
    rewrite: (text) => Object.entries(app.placeholders).reduce((all, [from, to]) => all.replaceAll(from, to), text),
  });
  return site.url();
}
