import type { JSX } from 'preact';
import { usePanel } from '../model/panel-model.ts';

export function Panel(): JSX.Element {
  const { home } = usePanel();
  return <main class="strata" data-theme={home.theme?.value} />;
}
