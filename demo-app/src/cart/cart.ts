import { Channel, ObservableModel } from 'strata-devtools/runtime';
import type { Product } from '../catalog/product.ts';

export interface CartItem {
  product: Product;
  quantity: number;
}

export class Cart extends ObservableModel {
  /** By the product's id. */
  items = new Map<number, CartItem>();
  readonly messages = new Channel<string>('messages');

  get count(): number {
    return [...this.items.values()].reduce((sum, { quantity }) => sum + quantity, 0);
  }

  get cents(): number {
    return [...this.items.values()].reduce((sum, { product, quantity }) => sum + product.cents * quantity, 0);
  }

  quantityOf(product: Product): number {
    return this.items.get(product.id)?.quantity ?? 0;
  }

  add(product: Product): void {
    const item = this.items.get(product.id);
    if (item) item.quantity++;
    else this.items.set(product.id, { product, quantity: 1 });
    this.messages.send(`${product.name} added`);
  }

  remove(product: Product): void {
    const item = this.items.get(product.id);
    if (item && --item.quantity === 0) this.items.delete(product.id);
  }

  async checkOut(): Promise<void> {
    const body = JSON.stringify([...this.items].map(([id, { quantity }]) => ({ id, quantity })));
    const response = await fetch('/api/orders', { method: 'POST', body }).catch(() => undefined);
    if (response?.ok) this.items.clear();
    this.messages.send(response?.ok ? 'Order placed. Thank you!' : 'The order could not be placed.');
  }
}
