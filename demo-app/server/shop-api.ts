import type { IncomingMessage, ServerResponse } from 'node:http';
import { json } from 'node:stream/consumers';
import { setTimeout as delay } from 'node:timers/promises';
import * as v from 'valibot';
import { PRODUCTS, REVIEWS } from './stock.ts';

// The endpoints keep no state, so every page load starts from the same shop.

type Answer = [status: number, body: unknown];
type Endpoint = (query: URLSearchParams, body: unknown) => Answer | Promise<Answer>;

/** Long enough to type over a search and see it cancelled. */
const SEARCH_MS = 250;

const Text = v.pipe(v.string(), v.trim(), v.nonEmpty());
const Order = v.pipe(v.array(v.object({ id: v.number(), quantity: v.number() })), v.nonEmpty());
const NewReview = v.object({ id: v.number(), author: Text, text: Text, stars: v.picklist([1, 2, 3, 4, 5]) });

const ENDPOINTS: Record<string, Endpoint> = {
  async 'GET /api/products'(query) {
    const words = query.get('q')?.trim().toLowerCase() ?? '';
    if (words) await delay(SEARCH_MS);
    return [200, PRODUCTS.filter(({ name, blurb }) => `${name} ${blurb}`.toLowerCase().includes(words))];
  },
  'POST /api/orders': (_, body) => [201, v.parse(Order, body)],
  'GET /api/hours': () => [200, { days: 'Monday to Saturday', hours: '9:00 to 17:00' }],
  'GET /api/reviews': () => [200, REVIEWS],
  'POST /api/reviews': (_, body) => [201, v.parse(NewReview, body)],
};

async function answer(request: IncomingMessage, url: URL): Promise<Answer> {
  const route = `${request.method} ${url.pathname}`;
  const endpoint = ENDPOINTS[route];
  if (!endpoint) return [404, { error: `No endpoint for ${route}` }];
  try {
    return await endpoint(url.searchParams, request.method === 'POST' ? await json(request) : undefined);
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
