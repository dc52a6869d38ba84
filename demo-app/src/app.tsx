import type { VNode } from 'preact';
import { Environment, provideObject, useObject, useOwnedModel } from 'strata-devtools/runtime';
import { AccountScreen } from './account/account-screen.tsx';
import { Role, Session } from './account/session.ts';
import { CartScreen } from './cart/cart-screen.tsx';
import { Cart } from './cart/cart.ts';
import { CatalogScreen } from './catalog/catalog-screen.tsx';
import { ReviewsScreen } from './reviews/reviews-screen.tsx';
import { Analytics, track } from './settings/analytics.ts';
import { SettingsScreen } from './settings/settings-screen.tsx';
import { Settings } from './settings/settings.ts';
import { Header } from './shell/header.tsx';
import { type Route, useRoute } from './shell/route.ts';
import { Surface, Theme } from './shell/theme.tsx';
import { Toast } from './shell/toast.tsx';
import { ShowroomScreen } from './showroom/showroom-screen.tsx';
import { SupportScreen } from './support/support-screen.tsx';
import { TodoList } from './todos/todo-list.ts';
import { TodosScreen } from './todos/todos-screen.tsx';

export function App(): VNode {
  const session = useOwnedModel(() => new Session());
  const cart = useOwnedModel(() => new Cart());
  const todos = useOwnedModel(() => new TodoList());
  const settings = useOwnedModel(() => new Settings());
  const analytics = useOwnedModel(() => new Analytics());
  const objects = [session, cart, todos, settings, analytics].map((model) => provideObject(model));

  return (
    <Environment values={[objects, Role.set(session.role), track.set(analytics.record)]}>
      <Theme>
        <Page />
      </Theme>
    </Environment>
  );
}

function Page(): VNode {
  const route = useRoute();
  const { name } = useObject(Session);
  const screens: Record<Route, VNode> = {
    shop: <CatalogScreen />,
    cart: <CartScreen />,
    todos: <TodosScreen />,
    reviews: <ReviewsScreen author={name || 'Guest'} />,
    showroom: <ShowroomScreen />,
    support: <SupportScreen />,
    settings: <SettingsScreen />,
    account: <AccountScreen />,
  };
  return (
    <Surface class="page">
      <Header route={route} />
      <main>{screens[route]}</main>
      <Toast />
    </Surface>
  );
}
