import type { Page } from '@playwright/test';
import type { StrataEvent } from '../../core/query/events.ts';
import { attach } from '../../integrations/playwright/index.ts';
import { test as base, expect, type Framework, type ServeOptions } from '../harness/test.ts';

export { expect };

/** What is recorded here does not depend on a framework's version. */
export const BOTH = ['preact11', 'react19'] as const;

async function openApp(page: Page, url: string) {
  const strata = await attach(page);
  await page.goto(url);
  await expect(page.locator('#root > *').first()).toBeAttached();

  /** Waits for an event that matches, and gives the last. */
  async function event(wanted: Partial<StrataEvent>) {
    await expect.poll(() => strata.events()).toContainEqual(expect.objectContaining(wanted));
    const matcher = expect.objectContaining(wanted) as any;
    return (await strata.events()).findLast((it) => matcher.asymmetricMatch(it))!;
  }

  /** The names from the first cause to that event. `~` marks one whose link was inferred. */
  async function chain(wanted: Partial<StrataEvent>) {
    const names: string[] = [];
    let at: StrataEvent | undefined = await event(wanted);
    const byId = new Map((await strata.events()).map((it) => [it.id, it]));
    for (; at; at = byId.get(at.cause!)) names.unshift(`${at.inferred ? '~' : ''}${at.name}`);
    return names;
  }

  const click = (name: string) => page.getByRole('button', { name, exact: true }).click();
  return { strata, event, chain, click };
}

type Open = (
  app: string,
  framework: Framework,
  options?: Partial<ServeOptions>,
) => Promise<Awaited<ReturnType<typeof openApp>>>;

export const test = base.extend<{ open: Open }>({
  async open({ page, serve }, use) {
    await use(async (app, framework, options) =>
      openApp(page, await serve(`e2e/causes/apps/${app}.tsx`, { framework, ...options })),
    );
    const notices = await (await attach(page)).notices();
    expect(notices.filter((it) => it.topic === 'error')).toEqual([]);
  },
});

/** Keeps requests waiting until the test lets them go. */
export function gate() {
  const waiting = new Map<string, () => void>();
  return {
    route: (request: any, response: any) => {
      const name = new URL(request.url, 'http://127.0.0.1').searchParams.get('q')!;
      waiting.set(name, () => response.end(JSON.stringify(name)));
    },
    release: async (name: string) => {
      await expect.poll(() => waiting.has(name)).toBe(true);
      waiting.get(name)!();
    },
  };
}
