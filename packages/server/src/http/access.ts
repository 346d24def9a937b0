import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { isIPv4 } from 'node:net';
import { InputError } from '@lotwise/core';
import type { Log } from '../log.js';
import { Problem } from './problem.js';

const SAFE_TOKEN_LENGTH = 16;

export interface Access {
  needsToken: boolean;
  /** Throws the `Problem` that keeps a request out. */
  check(headers: IncomingHttpHeaders, isPublic: boolean): void;
}

function isLoopback(host: string): boolean {
  return ['localhost', '::1', '[::1]'].includes(host.toLowerCase()) || (isIPv4(host) && host.startsWith('127.'));
}

/** Digests have one length, so the comparison gives away neither the token's text nor its length. */
const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

function checkToken(token: string, log: Log): void {
  if (!/^[!-~]+$/.test(token)) {
    throw new InputError({ field: 'token', message: 'expected printable ASCII with no spaces, as a header can carry' });
  }
  if (token.length < SAFE_TOKEN_LENGTH) log.warn('the token is short enough to guess');
}

/** Who may use a server that listens on `host`. */
export function accessOf(host: string, token: string | undefined, log: Log): Access {
  const isLocal = isLoopback(host);
  if (token !== undefined) checkToken(token, log);
  else if (!isLocal) {
    const message = `other machines can reach "${host}", so a token is needed (LOTWISE_TOKEN, for lotwise serve)`;
    throw new InputError({ field: 'host', message });
  }
  const expected = token === undefined ? undefined : digest(token);

  return {
    needsToken: expected !== undefined,
    check({ host: asked = '', authorization = '' }, isPublic) {
      // A web page can point its own name at 127.0.0.1, but it cannot change the name that the browser sends.
      if (isLocal && !isLoopback(asked.replace(/:\d+$/, ''))) {
        throw new Problem(403, 'Host: expected localhost or a loopback address.');
      }
      if (!expected || isPublic) return;
      const [, given = ''] = /^Bearer +(\S+)$/i.exec(authorization) ?? [];
      if (!timingSafeEqual(digest(given), expected)) {
        throw new Problem(401, 'Authorization: expected "Bearer" and the token of this server.');
      }
    },
  };
}
