import { type ReadonlySignal, signal } from '@preact/signals';
import browser from 'webextension-polyfill';
import { openingPosition } from '../../core/source/opening-position.ts';
import type { PanelHome, Theme } from '../../panel/home.ts';
import { mountPanel } from '../../panel/mount.tsx';
import { linkElementsPanel } from './elements.ts';
import { FrameTransport } from './frame-transport.ts';
import { watchFrames } from './frames.ts';
import { linkToKeeper } from './keeper-link.ts';

/** Firefox has neither of these, and Chromium has no `onThemeChanged`. */
interface ChromiumPanels {
  setThemeChangeHandler?(handler: (name: string) => void): void;
  /** Counts from 0. */
  openResource?(url: string, line: number, column: number): unknown;
}

const panels = browser.devtools.panels as typeof browser.devtools.panels & ChromiumPanels;

function watchTheme(): ReadonlySignal<Theme> {
  const theme = signal<Theme>('light');
  const follow = (name: string): void => void (theme.value = name === 'dark' ? 'dark' : 'light');
  follow(panels.themeName);
  if (panels.setThemeChangeHandler) panels.setThemeChangeHandler(follow);
  else panels.onThemeChanged.addListener(follow);
  return theme;
}

const openSource: PanelHome['openSource'] =
  panels.openResource &&
  ((origin) => {
    const { line, column } = openingPosition(origin);
    panels.openResource?.(origin.url, line - 1, column - 1);
  });

const { tabId } = browser.devtools.inspectedWindow;
const transport = new FrameTransport(tabId);
const frames = watchFrames(tabId, transport);

mountPanel(document.getElementById('root')!, {
  transport,
  frames,
  keeper: linkToKeeper(tabId),
  elements: linkElementsPanel(frames),
  theme: watchTheme(),
  openSource,
  connectionHint:
    'On localhost, reload the page. For any other site, first turn Strata on from its icon in the browser’s toolbar.',
});
