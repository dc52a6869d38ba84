import type { Provider } from '../query/provider.ts';
import type { ViewRef } from '../query/views.ts';
import type { TextPart } from './parts.ts';

/** A component that has unmounted is known only by its name. */
const named = (view: ViewRef | string): TextPart => (typeof view === 'string' ? view : { view });

/** `ThemeProvider in RegionChip` */
export function providerName({ view, within }: Provider): TextPart[] {
  return within ? [{ view }, ' in ', named(within)] : [{ view }];
}

/** `mounted by App, app.jsx:9`, or nothing if the provider stands in no wrapper. */
export function mountParts({ mount }: Provider): TextPart[] {
  if (!mount?.by) return mount?.line ? ['mounted at ', { line: mount.line }] : [];
  return ['mounted by ', named(mount.by), ...(mount.line ? [', ', { line: mount.line }] : [])];
}

/** `ThemeProvider in Theme, theme.jsx:5, mounted by App, app.jsx:9` */
export function providerParts(provider: Provider): TextPart[] {
  const { line, library } = provider;
  const mount = mountParts(provider);
  return [
    ...providerName(provider),
    ...(line ? [', ', { line, library }] : []),
    ...(mount.length ? [', '] : []),
    ...mount,
  ];
}

/** `from Card, card.jsx:5`, or `override on Card`. */
export function setByParts(provider: Provider): TextPart[] {
  return [provider.isOverride ? 'override on ' : 'from ', ...providerParts(provider)];
}
