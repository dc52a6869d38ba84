import type { ComponentChildren, VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { colorScheme, Environment, font, layoutDirection, useEnvironment, useObject } from 'strata-devtools/runtime';
import { Settings } from '../settings/settings.ts';

/** Turns the user's settings into environment values. */
export function Theme({ children }: { children: ComponentChildren }): VNode {
  const { theme, fontSize } = useObject(Settings);
  const values = useMemo(
    () => [
      colorScheme.transform((device) => (theme === 'device' ? device : theme)),
      font.set({ family: 'system-ui', size: fontSize, weight: 400 }),
    ],
    [theme, fontSize],
  );
  return <Environment values={values}>{children}</Environment>;
}

/** Turns environment values into CSS. A sheet needs its own, because its element is outside the page's. */
export function Surface({ class: className, children }: { class: string; children: ComponentChildren }): VNode {
  const { family, size, weight } = useEnvironment(font);
  const style = { colorScheme: useEnvironment(colorScheme), font: `${weight} ${size}px/1.45 ${family}, sans-serif` };
  return (
    <div class={`surface ${className}`} style={style} dir={useEnvironment(layoutDirection)}>
      {children}
    </div>
  );
}
