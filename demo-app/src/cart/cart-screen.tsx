import type { ComponentChildren, VNode } from 'preact';
import { Environment, useEnvironment, useObject } from 'strata-devtools/runtime';
import { Role } from '../account/session.ts';
import { Plant } from '../catalog/plant.tsx';
import { Price } from '../catalog/price.tsx';
import { track } from '../settings/analytics.ts';
import { Heading } from '../shell/controls.tsx';
import { Cart, type CartItem } from './cart.ts';

export function CartScreen(): VNode {
  const items = [...useObject(Cart).items.values()];
  return (
    <>
      <Heading title="Cart">Members get 10% off, and staff 25%.</Heading>
      {items.length === 0 ? (
        <section class="card empty">
          <Plant product={{ shape: 'rosette', hue: 150 }} />
          <h2>Your cart is empty</h2>
          <a class="button" href="#/shop">
            Browse the plants
          </a>
        </section>
      ) : (
        <div class="columns">
          <ul class="card list" aria-label="Cart">
            {items.map((item) => (
              <CartRow key={item.product.id} item={item} />
            ))}
          </ul>
          <div class="stack">
            <CheckoutBox>
              <OrderTotal />
            </CheckoutBox>
            <p class="note">
              <b>Planted bug.</b> Sign in, and the total still charges full price. Open Strata to find out why, or
              follow docs/tour.md.
            </p>
          </div>
        </div>
      )}
    </>
  );
}

function CartRow({ item: { product, quantity } }: { item: CartItem }): VNode {
  const cart = useObject(Cart);
  return (
    <li class="row cart-row">
      <Plant product={product} />
      <div class="grow">
        <h2>{product.name}</h2>
        <Price cents={product.cents * quantity} />
      </div>
      <div class="stepper">
        <button aria-label={`One less ${product.name}`} onClick={() => cart.remove(product)}>
          −
        </button>
        <span>{quantity}</span>
        <button aria-label={`One more ${product.name}`} onClick={() => cart.add(product)}>
          +
        </button>
      </div>
    </li>
  );
}

function CheckoutBox({ children }: { children: ComponentChildren }): VNode {
  // PLANTED BUG: this provider, left over from a guest checkout, shadows the Role that App provides.
  return (
    <Environment values={Role.set('guest')}>
      <section class="card stack" aria-label="Checkout">
        {children}
      </section>
    </Environment>
  );
}

function OrderTotal(): VNode {
  const cart = useObject(Cart);
  const report = useEnvironment(track);

  function checkOut(): void {
    report('check_out', `${cart.count} plants`);
    void cart.checkOut();
  }

  return (
    <>
      <p class="row spread muted">
        Delivery <span>Free</span>
      </p>
      <p class="row spread total">
        Total <Price cents={cart.cents} />
      </p>
      <button class="primary" onClick={checkOut}>
        Place order
      </button>
    </>
  );
}
