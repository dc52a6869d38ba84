import type { Reading } from '../../client/reading.ts';
import type { History } from '../../history/history.ts';
import { type EventRecord, NONE } from '../../history/model.ts';
import { eventName } from '../../history/names.ts';
import { counted } from '../../text/numbers.ts';
import { reasonsText } from '../../text/reason-text.ts';
import { groupBy } from '../../value/group.ts';
import { reasonsOf } from '../reasons.ts';
import { type Finder, type Finding, lineKey, placeOf, type Sentence } from './finding.ts';

/** React gives up on nested updates at 50 too. */
const MIN_ROUNDS = 50;
/** For rounds that plainly get nowhere: each sends the same request, or only has new but equal dependencies. */
const MIN_IDLE_ROUNDS = 15;
/** A slower round is a long poll. */
const MAX_ROUND_MS = 2_000;
const MAX_LINKS = 24;
const REPORT = /^(Warning: |Error: )?(Maximum update depth exceeded|Too many re-renders)/;

/** A write that followed from an earlier write to the same state, with no input and no wait between. */
interface Round {
  readonly count: number;
  readonly first: EventRecord;
  readonly write: EventRecord;
  readonly effect: EventRecord | undefined;
  readonly request: EventRecord | undefined;
}

/** The framework itself has noticed a loop. */
export function isLoopReport({ kind, name }: EventRecord): boolean {
  return (kind === 'error' || kind === 'console') && REPORT.test(name);
}

const rounds = new WeakMap<EventRecord, Round | undefined>();

function linksBack(history: History, write: EventRecord): { earlier: EventRecord; links: EventRecord[] } | undefined {
  const links: EventRecord[] = [];
  for (
    let it = history.event(write.cause ?? NONE);
    it && links.length < MAX_LINKS;
    it = history.event(it.cause ?? NONE)
  ) {
    if (it.kind === 'mutation' && it.cell === write.cell) return { earlier: it, links };
    // Query libraries hand an answer on through a timeout of no length.
    if (it.kind === 'input' || it.tag === 'receive' || (it.tag === 'timer' && it.name !== 'timeout 0 ms')) break;
    links.push(it);
  }
  return undefined;
}

/** Ask for a history's writes in their order. */
function roundOf(history: History, write: EventRecord): Round | undefined {
  const { earlier, links = [] } = linksBack(history, write) ?? {};
  if (!earlier || write.time - earlier.time > MAX_ROUND_MS) return undefined;
  const effect = links.find(({ tag }) => tag === 'run');
  const request = links.find(({ kind }) => kind === 'request');
  const isSeen = !write.inferred && !links.some(({ inferred, tag }) => inferred || tag === 'timer');
  if (!(effect ? isSeen || request : links[0]?.kind === 'render')) return undefined;
  // Pages that are fetched one after another have other addresses.
  const before = rounds.get(earlier);
  const goesOn = before && before.request?.name === request?.name;
  return { count: goesOn ? before.count + 1 : 1, first: goesOn ? before.first : earlier, write, effect, request };
}

function whyAgain(at: Reading, effect: EventRecord, state: string): [Sentence, remedy: string] {
  const reasons = reasonsOf(at, effect);
  if (reasons.length === 0)
    return [
      ['The effect runs after every render.'],
      'Give the effect a list of dependencies, or compute the value while rendering.',
    ];
  const remedy = reasons.every(({ equal, name }) => equal && name !== state)
    ? 'That dependency is made anew in each render. Move it into the effect, or wrap it in useMemo.'
    : 'The effect changes its own dependency. Use an updater function, keep the dependency stable, or stop once the value is right.';
  return [[`The effect runs again each time: ${reasonsText(reasons, 'effect')}.`], remedy];
}

function loopFinding(at: Reading, { count, first, write, effect, request }: Round): Finding {
  const [ofWrite, ofEffect] = [placeOf(at, write), effect && placeOf(at, effect)];
  const place = write.site?.origin?.library === false || !ofEffect ? ofWrite : ofEffect;
  const state = { code: eventName(at.history, write) };
  const [why, remedy] = effect
    ? whyAgain(at, effect, state.code)
    : [undefined, 'Set state in a handler or an effect, not while rendering.'];
  const where: Sentence = ofEffect?.line
    ? ['The effect at ', { line: ofEffect.line }]
    : [effect ? 'An effect' : 'A render'];
  const sends: Sentence = request ? [' sends ', { code: request.name }, ' and'] : [];
  return {
    kind: 'loop',
    title: [effect ? 'An effect sets ' : 'A render sets ', state, ' in a loop'],
    details: [
      [...where, ...sends, ' sets ', state, `, which leads back to it: ${counted(count + 1, 'time')} in a row.`],
      ...(why ? [why] : []),
    ],
    remedy,
    ...place,
    view: ofEffect?.view ?? place.view,
    step: first.step,
    event: first.id,
  };
}

export const findLoops: Finder = (at, events) => {
  const longest = new Map<number | undefined, Round>();
  for (const event of events) {
    if (event.kind !== 'mutation' || !event.cell) continue;
    if (!rounds.has(event)) rounds.set(event, roundOf(at.history, event));
    const round = rounds.get(event);
    // React stops a loop of layout effects a round or two after its limit, counted from the first render.
    const why = round?.effect?.why;
    const least = round?.request || (why?.length && why.every(({ equal }) => equal)) ? MIN_IDLE_ROUNDS : MIN_ROUNDS - 2;
    if (round && round.count >= Math.max(least, longest.get(event.cell)?.count ?? 0)) longest.set(event.cell, round);
  }
  const seen = [...longest.values()];
  const isExplained = ({ step }: EventRecord): boolean =>
    seen.some((it) => it.first.step <= step && step <= it.write.step + 2);
  const reports = groupBy(
    events.filter((it) => isLoopReport(it) && !isExplained(it)),
    ({ view }) => view,
  );
  const reported = Array.from(reports.values(), ([event]): Finding => ({
    kind: 'loop',
    title: ['State is set in a loop'],
    details: [[event!.name]],
    remedy: 'Set state in a handler, or in an effect whose dependencies it does not change.',
    ...placeOf(at, event!),
  }));
  const all = [...seen.map((it) => loopFinding(at, it)), ...reported];
  return Array.from(groupBy(all, ({ line }) => lineKey(line)).values(), ([first]) => first!);
};
