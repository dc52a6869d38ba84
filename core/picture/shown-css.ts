import { type Readdress, readdressCss } from './addresses.ts';
import { rewritePreludes } from './css-text.ts';

// Rewrites a page's CSS for the picture. There is no pointer, focus, defined custom element or real link there, so
// selectors such as `:hover`, `:defined` and `[href]` test attributes with this prefix instead.

export const OWN = 'data-strata-';
export const STATES = ['hover', 'active', 'focus', 'focus-visible', 'focus-within'] as const;
export type State = (typeof STATES)[number];
/**
 * Attributes that would navigate, submit or take the focus. They are renamed with `OWN`, so that rules can still select
 * by them.
 */
export const DISARMED = new Set(['href', 'name', 'action', 'autofocus']);

/** Escapes and strings come first, so that what they hold is passed over. */
const IN_SELECTOR = new RegExp(
  String.raw`\\[^]|"(?:\\[^]|[^"\\])*"?|'(?:\\[^]|[^'\\])*'?|\[\s*(${[...DISARMED].join('|')})(?![\w-])|` +
    String.raw`(::[\w-]+(?:\([\w\s-]*\))?)((?::[\w-]+)*)|:(${STATES.join('|')}|defined)(?![\w-])|:state\(\s*([\w-]+)\s*\)`,
  'g',
);
const MEDIA_FEATURE = /\(\s*([a-z-]+)\s*(?::\s*([a-z-]+)\s*)?\)/g;
const [MATCHES, FAILS] = ['(min-width:0px)', '(min-width:999999px)'];

/**
 * Declared before the page's own CSS, this cascade layer loses to the page's rules, as the browser's default styles do.
 */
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
      // An attribute selector cannot follow a pseudo-element, so `::part(a):hover` becomes `::part(a strata-hover)`.
      const isOfPart = pseudo?.startsWith('::part(') && names.every((it) => STATES.includes(it as State));
      return isOfPart ? `${pseudo!.slice(0, -1)}${names.map((it) => ` strata-${it}`).join('')})` : all;
    },
  );
}

/**
 * Rewrites a media query so that recorded features match as they did then, whatever the system that shows the picture.
 */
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
  // Saving has inlined each `@import`. Any that is left is renamed to an unknown at-rule, so that it is never fetched.
  const inert = rewritten.replaceAll(/@import/gi, '@unused').replaceAll('attr(href', `attr(${OWN}href`);
  return LAYER + readdressCss(inert, readdress);
}
