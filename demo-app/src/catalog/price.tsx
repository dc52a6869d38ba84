import type { VNode } from 'preact';
import { locale, useEnvironment } from 'strata-devtools/runtime';
import { DISCOUNTS, Role } from '../account/session.ts';

/** What the reader's role pays, beside the full price if that is more. */
export function Price({ cents }: { cents: number }): VNode {
  const discount = DISCOUNTS[useEnvironment(Role)];
  const money = new Intl.NumberFormat(useEnvironment(locale), { style: 'currency', currency: 'EUR' });
  return (
    <span class="price">
      <b>{money.format((cents * (100 - discount)) / 10_000)}</b> {discount > 0 && <s>{money.format(cents / 100)}</s>}
    </span>
  );
}
