import { useEffect } from 'preact/hooks';
import { useViewState } from 'strata-devtools/runtime';

const ROUTES = ['shop', 'cart', 'todos', 'reviews', 'showroom', 'support', 'settings', 'account'] as const;
export type Route = (typeof ROUTES)[number];

const readRoute = (): Route => ROUTES.find((route) => location.hash === `#/${route}`) ?? 'shop';

export function useRoute(): Route {
  const route = useViewState(readRoute);
  useEffect(() => {
    const follow = (): void => route.set(readRoute());
    addEventListener('hashchange', follow);
    // A link may have been followed between the first render and this effect.
    follow();
    return () => removeEventListener('hashchange', follow);
  }, [route]);
  return route.value;
}
