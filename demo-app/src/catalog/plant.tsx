import type { VNode } from 'preact';
import type { Product } from './product.ts';

// Each plant is one leaf, drawn upward from the middle of the pot's rim, and repeated at [angle, scale].
type Fan = [angle: number, scale: number][];

const FROND = Array.from({ length: 11 }, (_, i) => {
  const [y, reach] = [-14 - i * 5, 11 - i * 0.85];
  return `M0 ${y}q${reach / 2} -6 ${reach} -5q-2 5 ${-reach} 5q${-reach / 2} -6 ${-reach} -5q2 5 ${reach} 5`;
}).join('');

const fan = (text: string): Fan => text.split(' ').map((leaf) => leaf.split(':').map(Number) as Fan[number]);

const SHAPES: Record<Product['shape'], [leaf: string, fan: Fan]> = {
  fern: [`M-.7 0V-68H.7V0Z${FROND}`, fan('-68:.78 68:.78 -46:.92 46:.92 -23:1 23:1 0:1.04')],
  cactus: [
    'M-9 4V-58a9 9 0 0 1 18 0V-30h5a3 3 0 0 0 3-3V-46a5 5 0 0 1 10 0V-32a12 12 0 0 1-12 12H9V4ZM-8-12h-8a12 12 0 0 1-12-12V-36a5 5 0 0 1 10 0v11a3 3 0 0 0 3 3h7Z',
    fan('0:1.05'),
  ],
  blades: ['M-3 4Q-11-36 0-74Q11-36 3 4Z', fan('-36:.66 36:.7 -22:.88 22:.84 -9:1 9:.94')],
  coins: ['M-.7 0V-44a11 11 0 1 1 1.4 0V0Z', fan('-64:.72 62:.76 -32:1 34:.98 2:1.1 -16:.6 22:.56')],
  leaves: ['M-.8 0V-24C-18-34-15-58 0-68C15-58 18-34 .8-24V0Z', fan('-60:.7 60:.72 -30:.94 30:.92 0:1.08')],
  rosette: [
    'M0 4C-17-10-14-34 0-48C14-34 17-10 0 4Z',
    fan('-76:.86 76:.86 -50:.92 50:.92 -25:1 25:1 0:1.02 -36:.6 36:.6 0:.62'),
  ],
};

export function Plant({ product }: { product: Pick<Product, 'shape' | 'hue'> }): VNode {
  const [leaf, leaves] = SHAPES[product.shape];
  return (
    <svg class="plant" viewBox="-80 -88 160 132" style={{ '--hue': product.hue }} aria-hidden="true">
      <ellipse class="shadow" cy="34" rx="30" ry="3" />
      {leaves.map(([angle, scale], i) => (
        <path
          key={i}
          class={`leaf shade-${Math.floor(i / 2) % 3}`}
          d={leaf}
          transform={`rotate(${angle}) scale(${scale})`}
        />
      ))}
      <path class="pot" d="M-20 4h40l-4 27a4 4 0 0 1-4 3h-24a4 4 0 0 1-4-3Z" />
      <rect class="rim" x="-23" y="-2" width="46" height="9" rx="2" />
    </svg>
  );
}
