import { attach, expect } from '../../../integrations/playwright/index.ts';
import { test } from '../../harness/test.ts';
import { openPanel } from '../../panel/panel-page.ts';
import { TimelinePage } from '../../timeline/timeline-page.ts';

for (const framework of ['react19', 'preact11'] as const) {
  test(`requests go by endpoint or query key, and results by the app's variable, on ${framework}`, async ({
    page,
    serve,
  }) => {
    const strata = await attach(page);
    await page.goto(await serve('e2e/real/causes/apps/queries.tsx', { framework }));
    await page.getByRole('button', { name: 'Follow /api/authors' }).click();
    await page.getByRole('button', { name: 'Save /api/posts' }).click();
    const requests = async () =>
      (await strata.events('kind:request')).map((it) => `${it.query} ${it.name.split(' ')[0]}`).sort();
    await expect
      .poll(requests)
      .toEqual(['["authors",1] GET', '["follow"] POST', 'addPost POST', 'getPosts GET', 'getPosts GET']);
    expect((await strata.events('kind:action addPost')).map((it) => it.name)).toEqual([
      'mutation addPost pending',
      'mutation addPost fulfilled',
    ]);

    expect(await strata.events('kind:action authors')).toMatchObject([
      { source: expect.stringMatching(/queries\.tsx:\d+$/) },
    ]);

    await expect(strata.view('Posts')).toHaveState({ posts: expect.objectContaining({ path: '/api/posts' }) });
    await expect(strata.view('Authors')).toHaveState({ authors: expect.objectContaining({ path: '/api/authors' }) });
    expect(await strata.events('state:authors')).toHaveLength(1);
    expect(await strata.find('/api/authors')).toContainEqual(
      expect.objectContaining({ kind: 'state', path: 'authors.path' }),
    );
    if (framework !== 'react19') return;

    // The drawer's size in a window of 1366 by 680.
    const timeline = new TimelinePage(await openPanel(page, { width: 1366, height: 306 }));
    const row = timeline.lines.filter({ hasText: 'click "Save' });
    await expect(row).toContainText(/addPost: POST .*\/api\/posts 201/);
    expect((await row.textContent())!.length).toBeLessThan(150);
    await row.click();
    const lines = timeline.details.getByRole('listitem');
    await expect(lines.nth(7)).toBeInViewport();
    const request = lines.filter({ hasText: 'addPost: POST' });
    await request.getByRole('button', { name: 'Open' }).click();
    await expect(request).toContainText(/request body.*title"Hello".*response/);
    await timeline.page.screenshot({ path: test.info().outputPath('save.png') });
  });
}
