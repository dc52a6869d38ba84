import type { VNode } from 'preact';
import { horizontalSizeClass, useEnvironment, useObject } from 'strata-devtools/runtime';
import { Session } from '../account/session.ts';
import { Cart } from '../cart/cart.ts';
import type { Route } from './route.ts';

const SECTIONS: [Route, string][] = [
  ['shop', 'Shop'],
  ['todos', 'To-do'],
  ['reviews', 'Reviews'],
  ['showroom', 'Showroom'],
  ['support', 'Support'],
  ['settings', 'Settings'],
];

export function Header({ route }: { route: Route }): VNode {
  return (
    <header class={`top ${useEnvironment(horizontalSizeClass)}`}>
      <a class="brand" href="#/shop">
        <svg viewBox="0 0 24 24" aria-hidden="true">
          <path
            d="M12 14C12 7 15 3 21 2c0 7-3 11-9 12ZM11 14C6 13.5 3.5 10.5 3 6c5 .5 7.5 3.5 8 8Z"
            fill="var(--accent)"
          />
          <path d="M6 15h12l-2 8H8Z" fill="var(--clay)" />
        </svg>
        Fern &amp; Clay
      </a>
      <nav aria-label="Sections">
        {SECTIONS.map(([to, label]) => (
          <a key={to} href={`#/${to}`} aria-current={to === route ? 'page' : undefined}>
            {label}
          </a>
        ))}
      </nav>
      <div class="row">
        <AccountLink />
        <CartLink />
      </div>
    </header>
  );
}

function AccountLink(): VNode {
  return (
    <a class="button quiet" href="#/account">
      {useObject(Session).name || 'Sign in'}
    </a>
  );
}

function CartLink(): VNode {
  return (
    <a class="button primary" href="#/cart">
      Cart <span class="count">{useObject(Cart).count}</span>
    </a>
  );
}
