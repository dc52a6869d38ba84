import browser from 'webextension-polyfill';
import * as v from 'valibot';
import { AGENT_GLOBAL, type AgentGlobal } from '../../core/protocol/transport.ts';
import type { ElementsPanel, FrameList, PageView } from '../../panel/home.ts';
import { TOP_FRAME } from './frame-transport.ts';

const FoundSchema = v.object({ view: v.number(), startedAt: v.number(), url: v.string(), isTop: v.boolean() });
const AnswerSchema = v.object({ trail: v.string(), found: v.nullable(FoundSchema), wasRevealed: v.boolean() });
type Found = v.InferOutput<typeof FoundSchema>;
type Answer = v.InferOutput<typeof AnswerSchema>;

/** The console's names for the nodes last selected, newest first. Firefox has only the first. */
const SELECTED = [0, 1, 2, 3, 4].map((it) => `typeof $${it} === 'undefined' ? null : $${it}`).join();

// The next two run in the page, as text: they can use nothing else from this file.

/** `trail` sums up all of `selected` (`$0` to `$4`), so that it changes even when a node is selected again. */
function describeSelection(selected: (Node | null)[], name: string, revealed: PageView | null): Answer {
  let wasRevealed = false;
  const views = selected.map((node, i): Found | null => {
    // A portal's view belongs to the app of a frame further out.
    for (let at: Window | null | undefined = node?.ownerDocument?.defaultView; at; at = at.frameElement && at.parent) {
      const agent = Reflect.get(at, name) as AgentGlobal | undefined;
      const view = agent?.viewAt(node);
      if (!view) continue;
      const startedAt = at.performance.timeOrigin;
      if (i === 0 && revealed?.startedAt === startedAt) wasRevealed = agent?.nodesOf(revealed.view)[0] === node;
      return { view, startedAt, url: at.location.href, isTop: at === at.top };
    }
    return null;
  });
  const trail = selected.map((node, i) => `${node?.nodeName} ${views[i]?.view}`).join();
  return { trail, found: views[0] ?? null, wasRevealed };
}

/** Looks through the frames that it may enter, since Firefox evaluates only in the top one. */
function revealView(inspect: (node: unknown) => void, name: string, view: number, startedAt: number): boolean {
  const windows: Window[] = [window];
  for (const at of windows) {
    for (let i = 0; i < at.length; i++) windows.push(at[i]!);
    let node: unknown;
    try {
      if (at.performance.timeOrigin === startedAt) [node] = (Reflect.get(at, name) as AgentGlobal).nodesOf(view);
    } catch {
      // A frame from another origin.
    }
    if (node) return (inspect(node), true);
  }
  return false;
}

/** Evaluates code in the inspected page. Undefined if the code throws or the frame has gone. */
async function evaluate(code: string, frameURL: string | undefined): Promise<unknown> {
  try {
    const { inspectedWindow } = browser.devtools;
    const answer: unknown = await (frameURL ? inspectedWindow.eval(code, { frameURL }) : inspectedWindow.eval(code));
    // Firefox and the polyfill pair the result with an exception. Chromium's own `browser` gives it bare.
    return Array.isArray(answer) ? answer[0] : answer;
  } catch {
    return undefined;
  }
}

/** A frame is listed under the address at which it loaded, which its router may have left since. */
function showFrameOf({ url, isTop }: Found, frames: FrameList): void {
  const candidates = frames.all.value.filter(({ id }) => (id === String(TOP_FRAME)) === isTop);
  const named = candidates.filter(({ label }) => label === url);
  const ids = (named.length > 0 ? named : candidates).map(({ id }) => id);
  if (ids[0] && !ids.includes(frames.current.value ?? '')) frames.choose(ids[0]);
}

/** Joins the panel to the browser's own Elements panel, which Firefox calls the Inspector. */
export function linkElementsPanel(frames: FrameList): ElementsPanel {
  const name = JSON.stringify(AGENT_GLOBAL);
  const trails = new Map<string | undefined, string>();
  let revealed: PageView | null = null;

  const frameAddresses = (): (string | undefined)[] => [
    undefined,
    ...frames.all.value.filter(({ id }) => id !== String(TOP_FRAME)).map(({ label }) => label),
  ];

  /**
   * A frame in another process keeps its `$0` when a node elsewhere is selected, so the frame that counts is the one
   * whose selection has changed.
   */
  async function readSelection(): Promise<Answer | undefined> {
    const code = `(${describeSelection.toString()})([${SELECTED}], ${name}, ${JSON.stringify(revealed)})`;
    const changed: Answer[] = [];
    for (const address of frameAddresses()) {
      const output = await evaluate(code, address);
      if (!v.is(AnswerSchema, output)) continue;
      if (output.found && output.trail !== trails.get(address)) changed.push(output);
      trails.set(address, output.trail);
    }
    return changed[0];
  }

  return {
    watch(onSelect) {
      const look = async (): Promise<void> => {
        const { found, wasRevealed } = (await readSelection()) ?? {};
        // Ignores a selection that `reveal` made: several views may start at one element, and the revealed one should
        // stay selected.
        if (!found || wasRevealed) return;
        revealed = null;
        showFrameOf(found, frames);
        onSelect(found);
      };
      // The panel loads when it is first shown, which is often after an element was inspected.
      let turn = look();
      const listener = (): void => void (turn = turn.then(look));
      const { onSelectionChanged } = browser.devtools.panels.elements;
      onSelectionChanged.addListener(listener);
      return () => onSelectionChanged.removeListener(listener);
    },
    async reveal({ view, startedAt }) {
      revealed = { view, startedAt };
      const code = `(${revealView.toString()})(inspect, ${name}, ${view}, ${startedAt})`;
      for (const address of frameAddresses()) if ((await evaluate(code, address)) === true) return true;
      return false;
    },
  };
}
