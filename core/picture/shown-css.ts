import { type Readdress, readdressCss } from './addresses.ts';
import { rewritePreludes } from './css-text.ts';

// A picture has no pointer, focus, classes of custom elements or real links. Its rules test attributes instead.

export const OWN = 'data-strata-';
export const STATES = ['hover', 'active', 'focus', 'focus-visible', 'focus-within'] as const;
export type State = (typeof STATES)[number];
/** Attributes that would act. Their values are kept under `OWN`, for the rules that select by them. */
export const DISARMED = new Set(['href', 'name', 'action', 'autofocus']);

/** Escapes and strings come first, so that what they hold is passed over. */
const IN_SELECTOR = new RegExp(
  String.raw`\\[^]|"(?:\\[^]|[^"\\])*"?|'(?:\\[^]|[^'\\])*'?|\[\s*(${[...DISARMED].join('|')})(?![\w-])|` +
    String.raw`(::[\w-]+(?:\([\w\s-]*\))?)((?::[\w-]+)*)|:(${STATES.join('|')}|defined)(?![\w-])|:state\(\s*([\w-]+)\s*\)`,
  'g',
);
const MEDIA_FEATURE = /\(\s*([a-z-]+)\s*(?::\s*([a-z-]+)\s*)?\)/g;
const [MATCHES, FAILS] = ['(min-width:0px)', '(min-width:999999px)'];

/** Declared before all of the page's, this layer loses to their rules, as the browser's own do. */
const LAYER = '@layer strata;';
/** In the first layer, an important declaration wins over all others. */
export const BASE_RULES = `@layer strata{
*,::before,::after,::backdrop{transition:none!important;caret-color:transparent!important}
[${OWN}focus-visible]{outline:auto 1px Highlight;outline:auto 1px -webkit-focus-ring-color}
video:not([controls])::-webkit-media-controls{display:none!important}}`;

export function shownSelector(selector: string): string {
  return selector.replace(
    IN_SELECTOR,
    (all, attribute?: string, pseudo?: string, after?: string, state?: string, custom?: string) => {
      if (attribute) return `[${OWN}${attribute}`;
      if (custom) return `[${OWN}states~="${custom}"]`;
      if (state) return state === 'defined' ? `:not([${OWN}undefined])` : `[${OWN}${state}]`;
      const names = after?.split(':').slice(1) ?? [];
      // No attribute may follow a pseudo-element, but a part can have more names.
      const isOfPart = pseudo?.startsWith('::part(') && names.every((it) => STATES.includes(it as State));
      return isOfPart ? `${pseudo!.slice(0, -1)}${names.map((it) => ` strata-${it}`).join('')})` : all;
    },
  );
}

/** Makes the features that were recorded answer as they did, whatever the system that shows the picture. */
export function shownMedia(query: string, media: ReadonlyMap<string, string>): string {
  return query.replace(MEDIA_FEATURE, (all, feature: string, wanted?: string) => {
    const value = media.get(feature);
    if (value === undefined) return all;
    return (wanted ? wanted === value : !/^(none|no-preference)$/.test(value)) ? MATCHES : FAILS;
  });
}

export function shownCss(css: string, media: ReadonlyMap<string, string>, readdress: Readdress): string {
  const rewritten = rewritePreludes(css, (prelude) => {
    if (/^\s*@media/i.test(prelude)) return shownMedia(prelude, media);
    return /^\s*@(?!scope)/i.test(prelude) ? prelude : shownSelector(prelude);
  });
  // Saving has put each import's rules in its place. As an unknown rule, one that is left is never fetched.
  const inert = rewritten.replaceAll(/@import/gi, '@unused').replaceAll('attr(href', `attr(${OWN}href`);
  return LAYER + readdressCss(inert, readdress);
}
