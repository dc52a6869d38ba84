const DRAG = `/** Presses at \`from\`, counted from the element's corner, and moves along \`path\`, counted from there. A number is a pause. */
async function drag(element: Locator, from: [number, number], ...path: ([number, number] | number)[]) {
  await element.hover({ position: { x: from[0], y: from[1] } });
  const box = (await element.boundingBox())!;
  const { mouse } = element.page();
  // Unlike a hover's position, this counts from outside the border.
  await mouse.move(box.x + from[0], box.y + from[1]);
  await mouse.down();
  for (const part of path) {
    if (typeof part === 'number') await element.page().waitForTimeout(part);
    else await mouse.move(box.x + from[0] + part[0], box.y + from[1] + part[1], { steps: 10 });
  }
}
`;

const SETTLE = `/** Waits until the page has stopped changing and scrolling, as a person would, for two seconds at most. */
function settle(page: Page) {
  return page.evaluate(async () => {
    let calm = 0;
    const stir = () => (calm = 0);
    const observer = new MutationObserver(stir);
    observer.observe(document, { subtree: true, childList: true, attributes: true });
    addEventListener('scroll', stir, true);
    for (let frame = 0; frame < 120 && calm++ < 10; frame++) await new Promise(requestAnimationFrame);
    observer.disconnect();
    removeEventListener('scroll', stir, true);
  });
}
`;

const PIN_RANDOM = `/** Gives the app the random numbers that it got in the recording. A null stays random. */
function pinRandom(numbers: (number | null)[]) {
  const { random = Math.random } = Math.random as { random?: () => number };
  Math.random = Object.assign(() => numbers.shift() ?? random(), { random });
}
`;

const SHIFT_DATE = `/** Moves the page's date by so many milliseconds. Unlike page.clock, it lets an error in a timer reach the page. */
function shiftDate(by: number) {
  const Real = Date;
  const now = () => Real.now() + by;
  globalThis.Date = new Proxy(Real, {
    construct: (_, given, target) => Reflect.construct(Real, given.length > 0 ? given : [now()], target),
    apply: () => new Real(now()).toString(),
    get: (_, key) => (key === 'now' ? now : Reflect.get(Real, key)),
  });
}
`;

/** Of a pause that a test keeps. */
export const LONGEST_WAIT_MS = 2_000;
export const SETTLE_LINE = 'await settle(page);';

/** The functions that these statements call, and the types that those need. */
export function functionsFor(lines: readonly string[]): { code: string; types: string[] } {
  const used = [
    ...(lines.some((it) => it.startsWith('await drag(')) ? [[DRAG, 'Locator'] as const] : []),
    ...(lines.some((it) => it.trim() === SETTLE_LINE) ? [[SETTLE, 'Page'] as const] : []),
    ...(lines.some((it) => /^await page\.\w+\(pinRandom/.test(it)) ? [[PIN_RANDOM] as const] : []),
    ...(lines.some((it) => it.startsWith('await page.addInitScript(shiftDate')) ? [[SHIFT_DATE] as const] : []),
  ];
  return { code: used.map(([code]) => `${code}\n`).join(''), types: used.flatMap(([, type]) => type ?? []) };
}
