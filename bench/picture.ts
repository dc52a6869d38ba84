import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openPicture, startViewer } from '../e2e/harness/viewer.ts';
import { openRecording } from '../core/recording/open.ts';
import { milliseconds, printTable, Samples } from './figures.ts';
import { sendInPage } from './page-commands.ts';
import { RUNS, type Stand, WORKLOADS_APP } from './stand.ts';

const UPDATES = 500;
const JUMPS = { 'one step': ['ArrowLeft', 'ArrowRight'], [`${UPDATES} steps`]: ['Home', 'End'] };

/** From the key to the end of the frame that shows the step, with style, layout and paint. Runs in the page. */
async function timeKey(key: string): Promise<number> {
  await new Promise(requestAnimationFrame);
  const start = performance.now();
  dispatchEvent(new KeyboardEvent('keydown', { key }));
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  return performance.now() - start;
}

/** Showing steps of a saved page of 10,000 nodes: 5,000 elements, each with its text. */
export async function picture(stand: Stand): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'strata-bench-'));
  const file = join(folder, 'bench.strata');
  const subject = await stand.open(WORKLOADS_APP, 'preact11', 'keeper', '?views=5000&rows=50');
  await subject.run('mount');
  await subject.page.evaluate(() => document.getElementById('root')!.removeAttribute('hidden'));
  await subject.strata!.step();
  await sendInPage(subject.page, [{ type: 'clear' }]);
  await subject.run('updates', UPDATES);
  await subject.strata!.save(file);
  await subject.close();
  const { history, pictures } = await openRecording(await readFile(file));
  const viewer = await startViewer(file);
  const page = await stand.browser.newPage();
  await openPicture(page, viewer.url, history.last);
  const samples = new Samples();
  for (let run = 0; run < RUNS * 4; run++) {
    for (const [name, keys] of Object.entries(JUMPS))
      for (const key of keys) samples.add(name, await page.evaluate(timeKey, key));
  }
  const rows = Object.keys(JUMPS).map((it) => [
    it,
    milliseconds(samples.median(it)),
    milliseconds(samples.highest(it)),
  ]);
  printTable(
    `A picture of ${pictures![0]!.nodes.length.toLocaleString('en')} nodes`,
    ['jump', 'median', 'slowest'],
    rows,
  );
  await page.close();
  viewer.stop();
  await rm(folder, { recursive: true });
}
