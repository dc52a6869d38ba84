import { expectSamePicture } from '../harness/pictures.ts';
import { expect } from '../harness/test.ts';

export const APP = 'e2e/travel/apps/scenes/main.tsx';
/** The margin leaves room for the banner. */
export const HTML = '<div id="root" style="margin-top: 56px"></div>';
export const LAST = 3;

/** What the user does at each `n`, besides advancing. Playwright's page and Puppeteer's both fit. */
export const SCENES = {
  ReplacedStyle: {},
  RewrittenStyle: {},
  ChangedRules: {},
  ReplacedRules: {},
  WidgetRules: {},
  AdoptedSheets: {},
  SwitchedLink: {},
  ReplacedLink: {},
  Lifecycle: {},
  ClosedShadow: {},
  LateDefinition: {},
  ShadowPortal: {},
  FramePortal: {},
  ScriptedFramePortal: {},
  EmbeddedForm: {
    2: (page) => page.frames()[1].type('input', 'Ada'),
    3: (page) => page.frames()[1].evaluate(() => scrollTo(0, 40)),
  },
  SwappedImage: {},
  DestroyedWidget: {},
  ModalOpenNow: {},
  ModalClosedNow: {},
  ModalUnmounted: {},
  Popovers: {},
  Choices: {},
  Indeterminate: {},
  SelectedText: {},
  FocusRing: {
    0: (page) => page.focus('#first'),
    1: (page) => page.keyboard.press('Tab'),
    2: (page) => page.keyboard.press('Tab'),
    3: (page) => page.keyboard.type('late'),
    4: (page) => page.focus('#first'),
  },
  Hovered: Object.fromEntries(['#a', '#c', '#d', '#b', '#e'].map((it, n) => [n, (page) => page.hover(it)])),
  Scrolled: {},
  FilledAnimation: {},
  Transitions: {},
};

/** A minute of silence. */
function wave() {
  const header = Buffer.from(
    'RIFF____WAVEfmt \x10\0\0\0\x01\0\x01\0\x40\x1f\0\0\x40\x1f\0\0\x01\0\x08\0data____',
    'latin1',
  );
  header.writeUInt32LE(36 + 480_000, 4);
  header.writeUInt32LE(480_000, 40);
  return Buffer.concat([header, Buffer.alloc(480_000, 128)]);
}

/** Nothing may be cached, so that whatever is loaded again shows up in `requests`. */
export function routesOf(requests: string[]) {
  const files = {
    '/form': ['text/html', '<!doctype html><body style="height: 900px; caret-color: transparent"><p>Name<p><input>'],
    '/scripted': ['text/html', '<!doctype html><head></head><script>self.started = true</script><body>Another app'],
    '/api/shown': ['application/json', '{}'],
    '/tone.wav': ['audio/wav', wave()],
  };
  for (let n = 0; n <= LAST + 1; n++) {
    files[`/theme-${n}.css`] = ['text/css', `p { color: rgb(${n * 50}, 0, 99); margin: ${n * 9}px }`];
    const picture = `<svg xmlns="http://www.w3.org/2000/svg" width="${50 + n * 50}" height="90"><circle r="90"/></svg>`;
    files[`/picture-${n}.svg`] = ['image/svg+xml', picture];
  }
  const serve =
    ([type, body]) =>
    (request, response) => {
      requests.push(request.url);
      response
        .writeHead(200, { 'content-type': type, 'cache-control': 'no-store', 'content-length': body.length })
        .end(body);
    };
  return Object.fromEntries(Object.entries(files).map(([path, file]) => [path, serve(file)]));
}

export async function untilQuiet(page) {
  await page.evaluate(async () => {
    const frame = () => new Promise(requestAnimationFrame);
    while (!document.getElementById('advance')) await frame();
    await frame();
    await window.pending;
    await frame();
    await frame();
  });
}

export async function reach(page, name, n) {
  if (n > 0) await page.evaluate(() => window.advance());
  await untilQuiet(page);
  await SCENES[name][n]?.(page);
  if (SCENES[name][n]) await untilQuiet(page);
}

const lookAt = (page) => page.evaluate(() => window.look());
const logOf = (page) => page.evaluate(() => window.log);

/** Below the banner. */
export async function pictureOf(page) {
  const y = 52 + (page.locator && page.viewportSize ? 0 : await page.evaluate(() => scrollY));
  return Buffer.from(await page.screenshot({ clip: { x: 0, y, width: 640, height: 400 }, caret: 'initial' }));
}

/** Plays a scene in a page with no agent. Its page at each `n` is the right one. */
export async function playBare(page, url, name, requests) {
  requests.length = 0;
  await page.goto(url + name);
  const moments = [];
  for (let n = 0; n <= LAST + 1; n++) {
    await reach(page, name, n);
    moments.push({ look: await lookAt(page), picture: await pictureOf(page), log: await logOf(page) });
  }
  expect(new Set(moments.map(({ look }) => JSON.stringify(look))).size, 'the scene changes').toBeGreaterThan(1);
  return { moments, requests: requests.splice(0) };
}

/** Plays it under the agent, jumps about, resumes and plays on. `connect` gives what `attach` would. */
export async function expectSameWithTravel(page, connect, url, name, requests, bare) {
  await page.goto(url + name);
  const strata = await connect();
  const steps = [];
  for (let n = 0; n <= LAST; n++) {
    await reach(page, name, n);
    steps.push(await strata.step());
  }
  const expectMoment = async (n, when) => {
    const picture = await pictureOf(page);
    expect(await lookAt(page), when).toEqual(bare.moments[n].look);
    await expectSamePicture(picture, bare.moments[n].picture, when);
  };
  for (const n of [0, 2, 1, 3, 0]) {
    await strata.travel(steps[n]);
    // Firefox moves the focus out of what is hidden, and restyles a frame, only as it next draws.
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
    await expectMoment(n, `at ${n}`);
    expect(await strata.notices()).toEqual([]);
  }
  await strata.resume();
  await untilQuiet(page);
  await expectMoment(LAST, 'after resuming');
  expect(await logOf(page), 'what the app ran').toEqual(bare.moments[LAST].log);
  await reach(page, name, LAST + 1);
  await expectMoment(LAST + 1, 'a step after resuming');
  expect(await logOf(page), 'what the app ran').toEqual(bare.moments[LAST + 1].log);
  expect(requests.splice(0)).toEqual(bare.requests);
  expect(await strata.notices()).toEqual([]);
}
