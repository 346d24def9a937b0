// What some tests need from the machine. Use with `describe.skipIf(!needs.x)`; CI counts a skip as a failure.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const shared = join(root, '..', 'shared');

export function onPath(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** Debian keeps it off an ordinary user's path. */
export const nginx = onPath('nginx') ?? ['/usr/sbin/nginx'].find(existsSync);

export const needs = {
  shared: existsSync(join(shared, 'cases')),
  compiler: Boolean(onPath('c++', 'g++', 'clang++') && onPath('cmake')),
  /** The build provides it, unless the C++ has changed and there is no clang. */
  wasm: existsSync(join(root, 'native/dist/lotwise.wasm')),
  zig: Boolean(process.env.LOTWISE_ZIG ?? onPath('zig')),
  redis: Boolean(onPath('redis-server')),
  nginx: Boolean(nginx),
  openssl: Boolean(onPath('openssl')),
  firefox: Boolean(onPath('firefox-esr', 'firefox')),
  chromium: Boolean(onPath('chromium', 'chromium-browser', 'google-chrome')),
};
