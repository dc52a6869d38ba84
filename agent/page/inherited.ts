import type { ResultOf } from '../../core/protocol/messages.ts';

type Inherited = ResultOf<'inherited'>[number];

/** `lang`, `dir` and the CSS custom properties in force at an element, each with the element that sets it. */
export function inheritedValues(element: Element): Inherited[] {
  const chain: Element[] = [];
  for (let at: Element | undefined = element; at; at = styleParent(at)) chain.push(at);
  const styles = chain.map((it) => getComputedStyle(it));
  const own = styles[0]!;

  /**
   * Finds the outermost element of the unbroken run of ancestors with this value, unless one on the way sets it inline.
   */
  const setterOf = (property: string): Element | undefined => {
    const value = own.getPropertyValue(property);
    return chain.find(
      (it, i) =>
        (it as Partial<HTMLElement>).style?.getPropertyValue(property) ||
        styles[i + 1]?.getPropertyValue(property) !== value,
    );
  };

  const language = chain.find((it) => it.hasAttribute('lang'));
  const byAttribute = chain.find((it) => it.hasAttribute('dir'));
  const byStyle = setterOf('direction');
  const isDefault = byStyle === chain.at(-1) && own.direction === 'ltr';
  const direction = chain.find((it) => it === byAttribute || (it === byStyle && !isDefault));
  return [
    entry('lang', language?.getAttribute('lang') ?? '', language),
    entry('dir', own.direction, direction),
    ...customProperties(element, own).map((name) => entry(name, own.getPropertyValue(name).trim(), setterOf(name))),
  ];
}

function styleParent(element: Element): Element | undefined {
  return element.assignedSlot ?? element.parentElement ?? (element.parentNode as Partial<ShadowRoot> | null)?.host;
}

function customProperties(element: Element, style: CSSStyleDeclaration): string[] {
  // Older Chromium lists custom properties only in `computedStyleMap`, which Firefox lacks.
  const names: Iterable<string> = (element as Partial<Element>).computedStyleMap?.().keys() ?? style;
  return [...names].filter((name) => name.startsWith('--')).sort();
}

function entry(name: string, value: string, setter: Element | undefined): Inherited {
  return { name, value, setBy: setter ? describe(setter) : null };
}

function describe({ localName, id, classList }: Element): string {
  return id ? `${localName}#${id}` : [localName, ...[...classList].slice(0, 2)].join('.');
}
