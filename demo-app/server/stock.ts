import type { Product } from '../src/catalog/product.ts';
import type { Review } from '../src/reviews/review.ts';

export const REVIEWS: Review[] = [
  {
    id: 1,
    author: 'Sample customer 1',
    stars: 5,
    text: 'The fern arrived taller than its box. It now runs the hallway.',
  },
  { id: 2, author: 'Sample customer 2', stars: 4, text: 'A heavy, handsome pot. The saucer is a little snug.' },
  { id: 3, author: 'Sample customer 3', stars: 3, text: 'I forgot the cactus for a month and it did not notice.' },
];

export const PRODUCTS: Product[] = [
  { id: 1, name: 'Boston fern', cents: 2400, shape: 'fern', hue: 150, blurb: 'Soft fronds for a steamy bathroom.' },
  {
    id: 2,
    name: 'Column cactus',
    cents: 1800,
    shape: 'cactus',
    hue: 70,
    blurb: 'Wants full sun and very little else.',
  },
  { id: 3, name: 'Snake plant', cents: 3200, shape: 'blades', hue: 230, blurb: 'Stands tall in the darkest corner.' },
  { id: 4, name: 'Money plant', cents: 1500, shape: 'coins', hue: 20, blurb: 'Round leaves that turn to the sun.' },
  { id: 5, name: 'Rubber plant', cents: 4200, shape: 'leaves', hue: 300, blurb: 'Broad, glossy and quick to grow.' },
  { id: 6, name: 'Echeveria', cents: 900, shape: 'rosette', hue: 190, blurb: 'A tidy rosette for a windowsill.' },
  { id: 7, name: 'Sword fern', cents: 2700, shape: 'fern', hue: 50, blurb: 'Hardy, and happiest in the shade.' },
  { id: 8, name: 'Aloe vera', cents: 1200, shape: 'blades', hue: 110, blurb: 'Water it monthly. It prefers that.' },
];
