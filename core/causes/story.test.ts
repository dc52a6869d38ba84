import { expect, test } from 'vitest';
import { Script } from '../recording/fixtures/script.ts';
import { gesturesOf } from './gestures.ts';
import { storyOf } from './story.ts';

test('a run of typing shows the request whose answer came last', () => {
  const script = new Script({ books: 0 });
  const [slow, quick] = ['e', 'em'].map((value, i) => {
    const cause = script.input('input', { name: 'Search', role: 'textbox', value, act: i + 1 });
    const request = script.event('request', `GET /books?q=${value}`, { tag: 'fetch', cause });
    script.commit();
    return request;
  });
  script.set('books', 1, { cause: quick });
  script.commit().set('books', 3, { cause: slow });
  const [typing] = gesturesOf(script.commit().history);
  const names = storyOf(typing).groups.flatMap(({ events }) => events.map(({ name }) => name));
  expect(names.slice(1)).toEqual(['GET /books?q=e', 'books']);
});
