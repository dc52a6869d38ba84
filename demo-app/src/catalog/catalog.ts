import { cancelEffect, createEnvironmentKey, debounceEffect, type Feature, runEffect } from 'strata-devtools/runtime';
import type { Product } from './product.ts';

type FindProducts = (query: string, signal: AbortSignal) => Promise<Product[]>;

const ProductSearch = createEnvironmentKey<FindProducts>('ProductSearch', async (query, signal) => {
  const response = await fetch(`/api/products?q=${encodeURIComponent(query)}`, { signal });
  if (!response.ok) throw new Error(`The shop answered ${response.status}.`);
  return (await response.json()) as Product[];
});

export interface CatalogState {
  query: string;
  status: 'searching' | 'ready' | 'failed';
  products: Product[];
}

export type CatalogAction =
  | { type: 'load' }
  | { type: 'typed'; query: string }
  | { type: 'stop' }
  | { type: 'found'; products: Product[] }
  | { type: 'failed' };

export const catalog: Feature<CatalogState, CatalogAction, { find: FindProducts }> = {
  name: 'Catalog',
  initial: { query: '', status: 'searching', products: [] },
  dependencies: { find: ProductSearch },
  reduce(state, action, { find }) {
    const query = action.type === 'typed' ? action.query : state.query;
    const search = runEffect<CatalogAction>('search', async (send, signal) => {
      try {
        send({ type: 'found', products: await find(query, signal) });
      } catch {
        send({ type: 'failed' });
      }
    });
    switch (action.type) {
      case 'load':
        return { state: { ...state, status: 'searching' }, effect: search };
      case 'typed':
        return { state: { ...state, query, status: 'searching' }, effect: debounceEffect(300, search) };
      case 'stop':
        return { state: { ...state, status: 'ready' }, effect: cancelEffect('search') };
      case 'found':
        return { state: { ...state, status: 'ready', products: action.products } };
      case 'failed':
        return { state: { ...state, status: 'failed' } };
    }
  },
};
