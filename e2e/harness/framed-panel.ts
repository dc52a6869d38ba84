import type { FrameLocator } from '@playwright/test';

/** The panel inside a DevTools window or the Vite plugin's drawer. */
export function framedPanel(frame: FrameLocator) {
  const events = frame.getByRole('treegrid', { name: 'Events' }).getByRole('row');
  return {
    frame,
    rows: frame.getByRole('treeitem'),
    row: (name: string) => frame.getByRole('treeitem').locator('.view-name').getByText(name, { exact: true }),
    filter: frame.getByRole('combobox', { name: 'Filter' }),
    details: frame.getByRole('region', { name: 'Selected view' }),
    async tab(name: string) {
      await frame.getByRole('tab', { name }).click();
      return frame.getByRole('tabpanel');
    },
    framePicker: frame.getByRole('combobox', { name: 'Frame' }),
    // Steps are found by what happened in them: opening DevTools resizes the page, which can be a step too.
    firstRender: events.filter({ hasText: /\d+ renders/ }).first(),
    clicks: events.filter({ hasText: 'click "' }),
    resume: frame.getByRole('button', { name: 'Resume' }),
  };
}

export type FramedPanel = ReturnType<typeof framedPanel>;
