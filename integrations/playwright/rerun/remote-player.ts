import type { ElementHandle, JSHandle, Page } from '@playwright/test';
import { AGENT_GLOBAL, type AgentGlobal } from '../../../core/protocol/transport.ts';
import { RerunError } from '../../../core/rerun/plan.ts';
import type { PagePlayer, Plan } from '../../../core/rerun/player.ts';

/** The page has loaded another document. */
export class PageGoneError extends Error {
  override name = 'PageGoneError';
}

type Call<M extends keyof PagePlayer> = Awaited<ReturnType<PagePlayer[M]>>;

/** The player of one page load. */
export class RemotePlayer {
  readonly #handle: JSHandle<PagePlayer>;
  readonly #page: Page;

  constructor(page: Page, handle: JSHandle<PagePlayer>) {
    this.#page = page;
    this.#handle = handle;
  }

  call<M extends keyof PagePlayer>(method: M, ...args: Parameters<PagePlayer[M]>): Promise<Call<M>> {
    const inPage = (player: PagePlayer, [name, given]: [M, unknown[]]): unknown =>
      Reflect.apply(player[name], player, given);
    return this.#unlessGone(this.#handle.evaluate(inPage as never, [method, args]) as Promise<Call<M>>);
  }

  async element(cue: number): Promise<ElementHandle | null> {
    return (
      await this.#unlessGone(this.#handle.evaluateHandle((player, index) => player.find(index), cue))
    ).asElement();
  }

  async #unlessGone<T>(result: Promise<T>): Promise<T> {
    try {
      return await result;
    } catch (error) {
      const isThere = await this.#handle.evaluate(() => true).catch(() => false);
      throw isThere || this.#page.isClosed() ? error : new PageGoneError();
    }
  }
}

// Runs in the page.
function startInPage({ name, json }: { name: string; json: string }): void {
  const plan = JSON.parse(json) as Plan;
  const isOurs = window === top && location.origin === new URL(plan.tape.start.url).origin;
  if (isOurs) (Reflect.get(window, name) as AgentGlobal | undefined)?.rerun(plan);
}

/** Makes each load of the app a rerun, until the returned function is called. */
export async function armPage(page: Page, plan: Plan): Promise<() => Promise<void>> {
  const script = await page.addInitScript(startInPage, { name: AGENT_GLOBAL, json: JSON.stringify(plan) });
  return () => script.dispose();
}

/** Before 1.59 a script could not be taken out again, so an earlier rerun's tape would be played. */
export async function checkPlaywright(page: Page): Promise<void> {
  const script = (await page.addInitScript(';')) as { dispose?(): Promise<void> } | undefined;
  if (!script?.dispose) throw new RerunError('A rerun needs Playwright 1.59 or later. Update @playwright/test.');
  await script.dispose();
}

/** The player of the document that has just been opened at `url`. */
export async function playerOf(page: Page, url: string): Promise<RemotePlayer> {
  const handle = await page
    .evaluateHandle((name) => (Reflect.get(window, name) as AgentGlobal | undefined)?.rerun?.(), AGENT_GLOBAL)
    .catch(() => undefined);
  const hasPlayer = await handle?.evaluate((player) => player !== undefined).catch(() => undefined);
  if (hasPlayer === undefined) throw new PageGoneError();
  if (hasPlayer) return new RemotePlayer(page, handle as JSHandle<PagePlayer>);
  const isElsewhere = new URL(page.url()).origin !== new URL(url).origin;
  throw new RerunError(
    isElsewhere
      ? `${url} leads to ${page.url()}, where a rerun does not go.`
      : `The recording's storage or locale cannot be set at ${url}.`,
  );
}
