import type { VNode } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import { Environment, lineLimit, type Store, useEnvironment, useObject, useStore } from 'strata-devtools/runtime';
import { Cart } from '../cart/cart.ts';
import { track } from '../settings/analytics.ts';
import { Heading, Text } from '../shell/controls.tsx';
import { catalog, type CatalogAction, type CatalogState } from './catalog.ts';
import { Plant } from './plant.tsx';
import { Price } from './price.tsx';
import type { Product } from './product.ts';

const twoLines = lineLimit.set(2);

export function CatalogScreen(): VNode {
  const store = useStore(catalog);
  const products = useMemo(() => store.scope((state) => state.products), [store]);
  useEffect(() => store.send({ type: 'load' }), [store]);
  return (
    <>
      <div class="row spread wrap">
        <Heading title="Plants, potted">Each one comes in a clay pot, ready for the shelf.</Heading>
        <SearchField store={store} />
      </div>
      <ProductGrid products={products} />
    </>
  );
}

function SearchField({ store }: { store: Store<CatalogState, CatalogAction> }): VNode {
  const { query, status, products } = store.state;
  return (
    <search class="search">
      <input
        type="search"
        aria-label="Search plants"
        placeholder="Search: fern, sun…"
        value={query}
        onInput={(event) => store.send({ type: 'typed', query: event.currentTarget.value })}
      />
      <p class="muted" aria-live="polite">
        {status === 'ready' ? `${products.length} found` : status === 'failed' ? 'The search failed.' : 'Searching…'}
        {status !== 'ready' && (
          <button class="link" onClick={() => store.send({ type: status === 'failed' ? 'load' : 'stop' })}>
            {status === 'failed' ? 'Try again' : 'Stop'}
          </button>
        )}
      </p>
    </search>
  );
}

function ProductGrid({ products }: { products: Store<Product[], never> }): VNode {
  return (
    <Environment values={twoLines}>
      <ul class="products" aria-label="Products">
        {products.state.map((product) => (
          <ProductCard key={product.id} product={product} />
        ))}
      </ul>
    </Environment>
  );
}

function ProductCard({ product }: { product: Product }): VNode {
  const cart = useObject(Cart);
  const report = useEnvironment(track);
  const quantity = cart.quantityOf(product);

  function add(): void {
    cart.add(product);
    report('add_to_cart', product.name);
  }

  return (
    <li class="card product">
      <Plant product={product} />
      {quantity > 0 && <span class="tag">{quantity} in cart</span>}
      <h2>{product.name}</h2>
      <Text>{product.blurb}</Text>
      <div class="row spread">
        <Price cents={product.cents} />
        <button class="small" aria-label={`Add ${product.name}`} onClick={add}>
          Add
        </button>
      </div>
    </li>
  );
}
