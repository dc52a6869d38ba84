'use client';
import { useActionState } from 'react';
import { placeOrder } from '../app/orders.js';

export function OrderForm() {
  const [receipt, order] = useActionState(placeOrder, 'nothing ordered');
  return (
    <form action={order}>
      <button>Order</button>
      <samp>{receipt}</samp>
    </form>
  );
}
