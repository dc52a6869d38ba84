import { expect, test } from '../../harness/test.ts';
import { click, expectReplay, fill } from '../../recording/expect-replay.ts';

test('a recording of the React Router app replays in another browser process', async ({ page, playwright, serve }) => {
  const url = await serve('e2e/real/fidelity/apps/router-query.tsx', { framework: 'react19' });
  await expectReplay(page, playwright.chromium, url, 'Ulysses', [
    [(it) => fill('Search', 'm')(it).then(() => expect(it.getByRole('listitem')).toHaveCount(2)), 'Emma'],
    [click('Emma', 'link'), 'Emma, from /api/books/Emma'],
    [fill('Review', 'Witty'), 'Post'],
    [click('Post'), 'Posted: Witty'],
    [click('Shelves', 'link'), '/api/read and /api/unread'],
    [click('About', 'link'), 'Loaded from /api/about'],
  ]);
});
