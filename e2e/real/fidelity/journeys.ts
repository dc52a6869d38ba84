import type { Page } from '@playwright/test';
import { expect } from '../../harness/test.ts';

export type Interaction = (page: Page) => Promise<unknown>;

export interface Journey {
  app: string;
  /** On the page once the app has loaded. */
  ready: string;
  /** Each ends when the page has finished answering. */
  interactions: Interaction[];
  /** Shows that the app still works, and still has what the interactions gave it. */
  carryOn: Interaction[];
  /** The interaction after which a menu is open. */
  menuAt?: number;
}

const press =
  (name: string, role: Parameters<Page['getByRole']>[0] = 'button'): Interaction =>
  (page) =>
    page.getByRole(role, { name, exact: true }).click();
const type =
  (label: string, text: string): Interaction =>
  (page) =>
    page.getByLabel(label, { exact: true }).and(page.locator('input, textarea')).fill(text);
const see =
  (text: string): Interaction =>
  (page) =>
    expect(page.getByText(text, { exact: true })).toBeVisible();
const gone =
  (role: string): Interaction =>
  (page) =>
    expect(page.locator(`[role=${role}]`)).toHaveCount(0);
const all =
  (...parts: Interaction[]): Interaction =>
  async (page) => {
    for (const part of parts) await part(page);
  };

export const JOURNEYS: Journey[] = [
  {
    app: 'mui',
    ready: 'Nobody to nowhere, any seat',
    menuAt: 2,
    interactions: [
      all(type('City', 'L'), see('London')),
      all(press('Lisbon', 'option'), gone('listbox')),
      all(press('Seat'), see('Aisle')),
      all(press('Aisle', 'menuitem'), gone('menu')),
      press('Add traveller'),
      type('Name', 'Ada'),
      all(press('Save'), gone('dialog')),
      press('Extras', 'tab'),
      press('Insurance', 'checkbox'),
      type('Notes', 'No stairs'),
      press('Add traveller'),
      type('Name', 'Grace'),
    ],
    carryOn: [press('Save'), gone('dialog'), see('Ada and Grace to Lisbon, aisle seat'), press('Destination', 'tab')],
  },
  {
    app: 'radix',
    ready: 'Draft, by date, private',
    menuAt: 0,
    interactions: [
      all(press('Sort'), see('By size')),
      all(press('By size', 'menuitem'), gone('menu')),
      press('Details', 'tab'),
      press('Owner'),
      press('History'),
      press('Share'),
      press('Public', 'switch'),
      all(press('Done'), gone('dialog')),
      press('Notes', 'tab'),
      type('Note', 'Ask about the budget'),
      press('Rename'),
      type('Name', 'Launch'),
    ],
    carryOn: [press('Save'), gone('dialog'), see('Launch, by size, public'), press('Details', 'tab')],
  },
  {
    app: 'router-query',
    ready: 'Ulysses',
    interactions: [
      all(type('Search', 'm'), (page) => expect(page.getByRole('listitem')).toHaveCount(2)),
      all(press('Emma', 'link'), see('Emma, from /api/books/Emma')),
      type('Review', 'Witty'),
      all(press('Post'), see('Posted: Witty')),
      all(press('Shelves', 'link'), see('/api/read and /api/unread')),
      all(press('About', 'link'), see('Loaded from /api/about')),
      all((page) => page.goBack(), see('/api/read and /api/unread')),
      all(press('Books', 'link'), see('Ulysses')),
      all(press('Ulysses', 'link'), see('Ulysses, from /api/books/Ulysses')),
      type('Review', 'Long'),
    ],
    carryOn: [press('Post'), see('Posted: Long'), press('Books', 'link'), see('Middlemarch')],
  },
  {
    app: 'stores',
    ready: 'Apples: 0',
    interactions: [
      press('Add task'),
      press('Apples: 0'),
      press('Warmer than 10'),
      press('Add task'),
      press('Finish 1'),
      type('Note', 'Green ones'),
      press('Warmer than 15'),
      press('Remove 1'),
      all(press('Synced with nothing'), see('Synced with /api/tasks')),
      press('Apples: 1'),
      press('Warmer than 20'),
      press('Add task'),
    ],
    carryOn: [
      press('Finish 3'),
      see('Task 3 is done Finish 3Remove 3'),
      press('Apples: 2'),
      see('They cost 9'),
      press('Warmer than 25'),
      see('86 °F'),
    ],
  },
  {
    app: 'hook-form',
    ready: 'Hello stranger',
    interactions: [
      type('Name', 'Ada'),
      all(press('Send'), see('Email is missing')),
      all(type('Email', 'ada@example.com'), (page) => expect(page.getByRole('alert')).toBeEmpty()),
      press('Vegan', 'checkbox'),
      type('Table', 'Seven'),
      press('Add guest'),
      type('Guest 1', 'Charles'),
      press('Add guest'),
      type('Guest 2', 'Mary'),
      press('Remove guest'),
      press('Choose a song'),
      type('Song', 'Waterloo'),
      type('Band', 'Abba'),
    ],
    carryOn: [
      type('Name', 'Ada L'),
      press('Send'),
      see('Sent Ada L, ada@example.com, Seven, Mary'),
      press('Request'),
      see('Waterloo by Abba'),
    ],
  },
];
