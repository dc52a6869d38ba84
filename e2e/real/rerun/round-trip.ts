import type { Browser, Page } from '@playwright/test';
import { expect } from '../../../integrations/playwright/index.ts';
import { lineOf } from '../../contract/kit.ts';
import { expectSamePicture } from '../../harness/pictures.ts';
import { copySpec, type Edit, editApp, inFreshPage, runSpec, stoppedApi } from '../../harness/rerun.ts';
import type { Framework, Serve } from '../../harness/test.ts';
import { pictureOf, TOLERANCE, untilStill } from '../travel/pixels.ts';

/** `STRATA_RERUNS=5` shows that the outcome does not hang on luck. */
const RERUNS = Number(process.env.STRATA_RERUNS ?? 1);

export interface Bug {
  edit: Edit;
  /** Where the rerun must find it. */
  input: string;
  view: string;
  name: string;
  /** The text of the line to blame. */
  line: string;
}

export interface Recorded {
  file: string;
  /** The screenshot that the recording ended on. */
  picture: Buffer;
}

export async function expectSameRun(
  browser: Browser,
  { file, picture }: Recorded,
  url: string,
  { before, after }: Record<string, (page: Page) => Promise<unknown>> = {},
) {
  for (let run = 1; run <= RERUNS; run++) {
    await inFreshPage(browser, async (page, strata) => {
      await before?.(page);
      const { differences, inputs, totalInputs, notes } = await strata.rerun(file, { url });
      expect({ differences: differences.map((it) => it.message), inputs, notes }).toEqual({
        differences: [],
        inputs: totalInputs,
        notes: [],
      });
      await after?.(page);
      await untilStill(page);
      await expectSamePicture(await pictureOf(page), picture, `after rerun ${run}`, TOLERANCE);
    });
  }
}

/** Reruns on another port with the API stopped, runs the copied spec, and then both on the app with a bug in it. */
export async function expectRoundTrip(
  browser: Browser,
  serve: Serve,
  recorded: Recorded,
  app: { entry: string; framework: Framework; bug?: Bug },
) {
  const { entry, framework, bug } = app;
  const { asked, api } = stoppedApi();
  const url = await serve(entry, { framework, api });
  await expectSameRun(browser, recorded, url);
  if (bug) {
    const { edit, line, ...where } = bug;
    const { differences } = await inFreshPage(browser, async (page, strata) => {
      await editApp(page, edit);
      return strata.rerun(recorded.file, { url });
    });
    expect(differences[0]).toMatchObject({ ...where, source: `${entry}:${lineOf(line, entry)}` });
  }
  expect(asked).toEqual([]);
  if (!bug) return;

  const spec = await copySpec(recorded.file);
  await inFreshPage(browser, (page, strata) => runSpec(spec, page, strata));
  await inFreshPage(browser, async (page, strata) => {
    await editApp(page, bug.edit);
    await expect(runSpec(spec, page, strata, 3_000)).rejects.toThrow(
      /toHaveState|toHaveEnvironment|toContainText|toHaveSent|toHaveURL|waiting for/,
    );
  });
}
