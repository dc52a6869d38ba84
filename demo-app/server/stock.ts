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
