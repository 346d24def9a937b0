import send from '@fastify/send';
import type { FastifyInstance } from 'fastify';
import { PUBLIC } from './services.js';

/** These have a hash of their content in their name. */
const IMMUTABLE = '/assets/';

/** Serves a folder at `/`. It needs no token: a browser cannot send one for a page, and the files hold no data. */
export function addSite(app: FastifyInstance, root: string): void {
  app.get('/*', PUBLIC, async (request, reply) => {
    const [path] = request.url.split('?');
    const file = await send(request.raw, path, { root, dotfiles: 'ignore', cacheControl: false, acceptRanges: false });
    if (file.type !== 'file') return reply.callNotFound();
    const caching = path.startsWith(IMMUTABLE) ? 'public, max-age=31536000, immutable' : 'no-cache';
    return reply.code(file.statusCode).headers(file.headers).header('cache-control', caching).send(file.stream);
  });
}
