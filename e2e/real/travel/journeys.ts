import type { Locator, Page } from '@playwright/test';
import { expect } from '../../harness/test.ts';

export interface Journey {
  app: string;
  path?: string;
  ready: string;
  interactions: Record<string, (page: Page) => Promise<unknown>>;
  /** Shows that the app still works after resuming, and has what the interactions gave it. */
  carryOn: (page: Page) => Promise<unknown>;
}

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });

/** Leaves the mouse button down. */
async function startDrag(page: Page, handle: Locator, dx: number, dy: number, across = 0.5) {
  const { x, y, width, height } = await handle.boundingBox();
  const start = [x + width * across, y + height / 2];
  await page.mouse.move(start[0], start[1]);
  await page.mouse.down();
  await page.mouse.move(start[0] + dx, start[1] + dy, { steps: 6 });
}

async function wheel(page: Page, over: Locator, distance: number) {
  await over.hover();
  await page.mouse.wheel(0, distance);
}

const editor: Journey = {
  app: 'editor',
  ready: 'Minutes, point 1,',
  interactions: {
    'put the caret': (page) => page.getByText('point 2,').click(),
    type: (page) => page.keyboard.type(' Agreed by all.'),
    'drag over text': async (page) => (
      await startDrag(page, page.getByText('point 3,'), 200, 45, 0.05),
      page.mouse.up()
    ),
    bold: (page) => button(page, 'Bold').click(),
    'switch theme': (page) => button(page, 'Theme').click(),
    list: (page) => button(page, 'List').click(),
    scroll: (page) => wheel(page, page.getByText('point 5,'), 400),
    'open dialog': (page) => button(page, 'Share').click(),
    'type in dialog': (page) => page.keyboard.type('ada@example.com'),
    'close dialog': (page) => page.keyboard.press('Enter'),
    'destroy the editor': (page) => button(page, 'Other note').click(),
    'switch theme back': (page) => button(page, 'Theme').click(),
    'type in the new one': async (page) => (await page.getByText('point 1,').click(), page.keyboard.type(' First')),
  },
  async carryOn(page) {
    await page.keyboard.type(' and last');
    await expect(page.getByText('words. First and last')).toBeVisible();
    await button(page, 'Theme').click();
    await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(22, 24, 29)');
  },
};

export const JOURNEYS: Record<string, Journey> = {
  'MUI DataGrid with Recharts': {
    app: 'dashboard',
    ready: 'Customer 3',
    interactions: {
      sort: (page) => page.getByRole('columnheader', { name: 'Total' }).getByText('Total').click(),
      'tick a row': (page) => page.getByRole('checkbox', { name: 'Select row' }).nth(2).click(),
      scroll: (page) => wheel(page, page.getByRole('gridcell', { name: 'East' }).first(), 1500),
      'switch theme': (page) => page.getByLabel('Dark').click(),
      'drag a column edge': (page) =>
        startDrag(page, page.locator('[data-field=customer] .MuiDataGrid-columnSeparator'), 70, 0),
      drop: (page) => page.mouse.up(),
      'point at a bar': (page) => page.locator('.recharts-bar-rectangle').nth(1).hover(),
      search: (page) => page.getByLabel('Search').pressSequentially('r 1'),
      'open dialog': (page) => button(page, 'Export').click(),
      'close dialog': (page) => button(page, 'Cancel').click(),
      'edit a cell': (page) => page.locator('[role=gridcell][data-field=customer]').nth(5).dblclick(),
      'type in it': (page) => page.keyboard.type(' Ltd'),
    },
    async carryOn(page) {
      await page.keyboard.press('Enter');
      await expect(page.getByRole('gridcell', { name: /^Customer 1\d* Ltd$/ })).toBeVisible();
    },
  },
  'Tiptap with styled-components': editor,
  'Tiptap with styled-components that inserts rules': { ...editor, path: 'rules' },
  'dnd-kit with motion': {
    app: 'board',
    ready: 'Task 3',
    interactions: {
      'point at a card': (page) => button(page, 'Task 2').hover(),
      drag: (page) => startDrag(page, button(page, 'Task 1'), 30, 130),
      drop: (page) => page.mouse.up(),
      'switch theme': (page) => button(page, 'Theme').click(),
      'slide the details in': (page) => button(page, 'Details').click(),
      'open dialog': (page) => button(page, 'New task').click(),
      type: (page) => page.keyboard.type('Water the plants'),
      'close dialog': (page) => page.keyboard.press('Enter'),
      scroll: (page) => wheel(page, button(page, 'Task 3'), 260),
      'lift a card by key': (page) => button(page, 'Task 7').press('Space'),
      'move it by key': (page) => page.keyboard.press('ArrowDown'),
      'put it down': (page) => page.keyboard.press('Space'),
      'switch theme back': (page) => button(page, 'Theme').click(),
    },
    async carryOn(page) {
      await expect(page.locator('li').nth(3)).toHaveText('Task 1');
      await button(page, 'New task').click();
      await expect(page.getByLabel('Title')).toBeFocused();
    },
  },
  'Shoelace and Lit inside React': {
    app: 'elements',
    ready: 'Three courses',
    interactions: {
      type: (page) => page.getByLabel('Name').pressSequentially('Grace'),
      'open the select': (page) => page.locator('sl-select').click(),
      choose: (page) => page.getByRole('option', { name: 'Garden' }).click(),
      'switch theme': (page) => page.locator('sl-switch [part=control]').click(),
      drag: (page) => startDrag(page, page.getByRole('slider'), 180, 0, 0.3),
      drop: (page) => page.mouse.up(),
      'scroll a closed root': (page) => wheel(page, page.locator('guest-list'), 150),
      'change tab': (page) => page.getByRole('tab', { name: 'Music' }).click(),
      'open the details': (page) => page.getByText('Terms for Grace').click(),
      'open dialog': (page) => button(page, 'Book').click(),
      'close dialog': (page) => page.keyboard.press('Escape'),
      'move on by key': (page) => page.keyboard.press('Tab'),
      'clear the name': (page) => page.keyboard.press('Backspace'),
    },
    async carryOn(page) {
      await page.keyboard.type('Ada');
      await expect(page.getByText('Terms for Ada')).toBeVisible();
      await expect(page.locator('sl-select')).toHaveJSProperty('value', 'garden');
    },
  },
};
