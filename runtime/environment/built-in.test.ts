import { h } from 'preact';
import { renderToString } from 'preact-render-to-string';
import { expect, test } from 'vitest';
import { calendar, colorScheme, horizontalSizeClass, locale, scenePhase, timeZone, useEnvironment } from '../index.ts';

test('on a server, the built-in keys have fixed values', () => {
  const keys = [colorScheme, horizontalSizeClass, locale, calendar, timeZone, scenePhase];
  const Values = () => keys.map((key) => useEnvironment(key)).join(' ');
  expect(renderToString(h(Values, {}))).toBe('light regular en gregory UTC active');
});
