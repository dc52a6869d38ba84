import { computed, signal, useComputed, useSignal } from '@preact/signals';
import { render } from 'preact';

const price = signal(3);
const shop = { discount: signal(1) };
const net = computed(() => price.value - shop.discount.value);

function Line() {
  const quantity = useSignal(1);
  const total = useComputed(() => quantity.value * net.value);
  const raise = () => {
    price.value++;
    shop.discount.value++;
    quantity.value++;
  };
  return <button onClick={raise}>{total.value}</button>;
}

render(<Line />, document.getElementById('root')!);
