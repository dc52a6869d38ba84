import { counted, durationText } from '../../core/text/numbers.ts';
import type { Cost } from '../../core/profile/costs.ts';

const NUMBER = new Intl.NumberFormat('en');

export const numberText = (count: number): string => NUMBER.format(count);

/** The page's clock is too coarse to say that anything took no time. */
export function timeText(milliseconds: number): string {
  return milliseconds < 0.05 ? '<0.1 ms' : durationText(milliseconds);
}

export function isTimed({ renders }: Pick<Cost, 'renders'>): boolean {
  return renders.some(({ duration }) => duration !== undefined);
}

/** `12 ms, 30 renders, 4 needless` */
export function costText(cost: Cost): string {
  const { duration, renders, needless } = cost;
  return [
    isTimed(cost) && timeText(duration),
    counted(renders.length, 'render'),
    needless && `${numberText(needless)} needless`,
  ]
    .filter(Boolean)
    .join(', ');
}
