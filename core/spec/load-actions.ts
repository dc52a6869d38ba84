import { hadApp, type PageLoad } from '../recording/page-load.ts';
import { isAskedByApp, originOf, staysWithApp } from '../rerun/navigation.ts';
import type { Action } from './action.ts';
import { quote } from './code-text.ts';
import { gotoLine, type LoadChange, loadChange } from './load-change.ts';
import { readyLines, startUrl } from './opening.ts';
import { SecretVariables } from './secret-variables.ts';
import { type SpecLoad, specLoadOf, withSteadyInputs } from './spec-load.ts';
import { actionsOnTape } from './tape-actions.ts';
import { Varying } from './varying.ts';
import type { SpecSource } from './write-spec.ts';

/** A page load as a test goes through it. */
export interface LoadActions extends SpecLoad {
  /** The statements that bring the tab to it. */
  arrival: readonly string[];
  actions: readonly Action[];
  /** The page itself asks for the next load, so it cannot be asked anything after its last action. */
  readonly isLeftByApp: boolean;
  /** It does so before the user has done anything. */
  readonly isBrief: boolean;
}

/** Puts the statements before the last thing that the user did, be it in an earlier load that this one followed from. */
function prepend(parts: readonly LoadActions[], lines: LoadChange['before']): void {
  const part = parts.findLast(({ actions, arrival }) => actions.length > 0 || arrival.length > 0)!;
  const at = part.actions.findLastIndex(({ summary }) => summary !== undefined);
  if (at < 0) part.arrival = [...lines, ...part.arrival];
  else part.actions = part.actions.with(at, { ...part.actions[at]!, lines: [...lines, ...part.actions[at]!.lines] });
}

/**
 * The app's loads up to step `to` of the one at `main`, each with the way to it. If that is its last step, `leaving`
 * waits for the load that the page then asked for.
 */
export function actionsThrough(
  source: SpecSource,
  to: number,
): { parts: LoadActions[]; leaving: readonly string[]; varying: Varying } {
  const { loads = [], main = 0 } = source;
  const app = originOf(loads[main]?.head.url ?? source.url);
  const isVisited = ({ head, history }: PageLoad): boolean => originOf(head.url) === app && hadApp(history);
  const visited = [...[...loads.keys()].filter((index) => index < main && isVisited(loads[index]!)), main];
  const recorded = visited.map((index) =>
    index === main ? specLoadOf(source, to) : specLoadOf(loads[index]!, loads[index]!.history.last),
  );
  const varying = new Varying(recorded);
  const secrets = new SecretVariables();
  const parts: LoadActions[] = [];
  let hasWholeHistory = visited[0] === 0;
  const change = (from: number, index: number, isBrief: boolean): LoadChange['after'] => {
    const through = loads.slice(from + 1, index + 1);
    const { before, after } = loadChange({ from: loads[from]!, through, number: index + 1, isBrief, hasWholeHistory });
    hasWholeHistory &&= through.length === 1 && staysWithApp(through[0]!.head, app);
    prepend(parts, before);
    return after;
  };
  const next = loads[main + 1];
  const isLeft = !!next && to === source.history.last && isAskedByApp(next.head);
  for (const [place, index] of visited.entries()) {
    const load = withSteadyInputs(recorded[place]!, varying);
    const actions = actionsOnTape(load, varying, secrets);
    const isLeftByApp = index === main ? isLeft : isAskedByApp(loads[index + 1]!.head);
    const isBrief = isLeftByApp && actions.every(({ summary }) => summary === undefined);
    const way = place > 0 ? change(visited[place - 1]!, index, isBrief) : [gotoLine(quote(startUrl(load)), isBrief)];
    const arrival = isBrief ? way : [...way, ...readyLines(load)];
    parts.push({ ...load, arrival, actions: isBrief ? [] : actions, isLeftByApp, isBrief });
  }
  return { parts, leaving: isLeft ? change(main, main + 1, false) : [], varying };
}
