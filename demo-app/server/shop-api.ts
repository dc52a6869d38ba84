import type { IncomingMessage, ServerResponse } from 'node:http';
import { json } from 'node:stream/consumers';
import * as v from 'valibot';
import { REVIEWS } from './stock.ts';

// The endpoints keep no state, so every page load starts from the same shop.

type Endpoint = (query: URLSearchParams, body: unknown) => [status: number, body: unknown];

const Text = v.pipe(v.string(), v.trim(), v.nonEmpty());
const NewReview = v.object({ id: v.number(), author: Text, text: Text, stars: v.picklist([1, 2, 3, 4, 5]) });

const ENDPOINTS: Record<string, Endpoint> = {
  'GET /api/reviews': () => [200, REVIEWS],
  'POST /api/reviews': (_, body) => [201, v.parse(NewReview, body)],
};

async function answer(request: IncomingMessage, url: URL): Promise<ReturnType<Endpoint>> {
  const route = `${request.method} ${url.pathname}`;
  const endpoint = ENDPOINTS[route];
  if (!endpoint) return [404, { error: `No endpoint for ${route}` }];
  try {
    return endpoint(url.searchParams, request.method === 'POST' ? await json(request) : undefined);
  } catch (error) {
    return [400, { error: (error as Error).message }];
  }
}

/** Connect-style middleware for everything under /api/. */
export function shopApi(request: IncomingMessage, response: ServerResponse, next: () => void): void {
  if (!request.url?.startsWith('/api/')) return next();
  void answer(request, new URL(request.url, 'http://localhost')).then(([status, body]) => {
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  });
}
