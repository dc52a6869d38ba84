import type { Bug } from './round-trip.ts';

/** One planted bug for each app that has a journey. */
export const BUGS: Record<string, Bug> = {
  dashboard: {
    edit: ['setSearch(event.target.value)', 'setSearch(event.target.value.toUpperCase())'],
    input: 'press r in "Search"',
    view: 'Dashboard',
    name: 'search',
    line: 'setSearch(event',
  },
  editor: {
    edit: ['setNote(1 - note)', 'setNote(0 - note)'],
    input: 'click "Other note"',
    view: 'Notebook',
    name: 'note',
    line: 'setNote(1 - note)',
  },
  board: {
    edit: ['tasks.indexOf(over.id)', 'tasks.indexOf(over.id) - 1'],
    input: 'drop "Task 1"',
    view: 'Board',
    name: 'tasks',
    line: 'setTasks(arrayMove',
  },
  elements: {
    edit: ['setDark(!isDark)', 'setDark(isDark)'],
    input: 'click "Dark"',
    view: 'Booking',
    name: 'isDark',
    line: 'setDark(!isDark)',
  },
  mui: {
    edit: ['[...travellers, name]', '[...travellers, name, name]'],
    input: 'click "Save"',
    view: 'Booking',
    name: 'travellers',
    line: 'setTravellers([',
  },
  radix: {
    edit: ['setOrder("size")', 'setOrder("name")'],
    input: 'click "By size"',
    view: 'Project',
    name: 'order',
    line: "setOrder('size')",
  },
  'router-query': {
    edit: ['setReview(event.target.value)', 'setReview(event.target.value.slice(1))'],
    input: 'fill "Review"',
    view: 'Book',
    name: 'review',
    line: 'setReview(event',
  },
  stores: {
    edit: ['apples: apples + 1', 'apples: apples + 2'],
    input: 'click "Apples: 0"',
    view: 'Basket',
    name: 'basket',
    line: 'addApple: ()',
  },
  'hook-form': {
    edit: ['setRequest("")', 'setRequest("x")'],
    input: 'click "Choose a song"',
    view: 'Music',
    name: 'request',
    line: "setRequest('')",
  },
};
