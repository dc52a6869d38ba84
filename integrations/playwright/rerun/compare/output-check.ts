import { ask } from '../../../../core/client/ask.ts';
import type { Client } from '../../../../core/client/client.ts';
import type { EventId } from '../../../../core/history/model.ts';
import { blameEvent } from '../../../../core/rerun/blame.ts';
import { ContentComparer } from '../../../../core/rerun/compare-contents.ts';
import { pairOutputs } from '../../../../core/rerun/compare-outputs.ts';
import { compareStorage, StoredItems } from '../../../../core/rerun/compare-storage.ts';
import type { Difference } from '../../../../core/rerun/difference.ts';
import { causesOf, wasUnderWay } from '../../../../core/rerun/unfinished-work.ts';
import { isMockServers, mayBeOutput, type Output, outputOf } from '../../../../core/rerun/outputs.ts';
import { isRead } from '../../../../core/rerun/request-rules.ts';
import type { Payload, Tape } from '../../../../core/tape/format.ts';
import { LEAVING_MS } from './moments.ts';
import type { BlamedDifference, Check, CheckMoment, CheckParts, Look } from './parts.ts';

const VERBS = { request: 'made', message: 'sent', storage: 'written', error: 'thrown' } as const;

/** React 18 throws a render's error once for each try. */
function isRepeat(output: Output, earlier: readonly Output[]): boolean {
  const isSame = (it: Output): boolean => it.title === output.title && it.event.step === output.event.step;
  return output.kind === 'error' && earlier.some(isSame);
}

/** Requests, messages on sockets, writes to storage, and errors. */
export class OutputCheck implements Check {
  /** What became of today's requests that the file has no answer to. */
  readonly fates = new Map<EventId, 'blocked' | 'sent'>();
  readonly #parts: CheckParts;
  readonly #contents: ContentComparer;
  readonly #stored: { recorded: StoredItems; now: StoredItems };
  readonly #payloads = new Map<EventId, Payload>();
  /** Recorded outputs that today's run may have, but need not. */
  readonly #optional = new Set<Output>();
  readonly #notes = new Set<string>();
  /** The history's first step that has all its events. */
  readonly #wholeFrom: number;
  readonly #isOlderFile: boolean;
  /** Those of either run that have not been paired or reported yet. */
  #recorded: Output[] = [];
  #todays: Output[] = [];
  #seenTo = 0;

  constructor(parts: CheckParts) {
    const { history, tape, recording, rule } = parts;
    this.#parts = parts;
    this.#wholeFrom = Math.max(history.first, history.steps.findLast(({ dropped }) => dropped)?.number ?? 0);
    this.#isOlderFile = tape.payloads === undefined;
    const chosen = tape.cues.flatMap((cue) => (cue.type === 'files' ? cue.names : []));
    this.#contents = new ContentComparer(rule, chosen, !this.#isOlderFile);
    this.#stored = { recorded: new StoredItems((recording.tape as Tape).start), now: new StoredItems(tape.start) };
    const payloads = new Map(tape.payloads?.map((it) => [it.event, it]));
    const events = history.events().filter(mayBeOutput);
    const requests = events.filter(({ kind }) => kind === 'request');
    for (const event of events) {
      const output = outputOf(event, payloads.get(event.id));
      if (!output || isRepeat(output, this.#recorded)) continue;
      // A write at no line of any script is a test's, made before the page loaded.
      const isTests = output.kind === 'storage' && !event.site?.origin?.line;
      if (isTests || isMockServers(history, event, requests)) this.#optional.add(output);
      this.#recorded.push(output);
    }
  }

  get firstStep(): number {
    return this.#wholeFrom;
  }

  async look(moment: CheckMoment, client: Client): Promise<Look> {
    const { rule, isLive } = this.#parts;
    await this.#readTodays(client);
    const isDue = (it: Output): boolean =>
      it.event.step <= moment.step && !this.#optional.has(it) && !this.#mayComeOfLeaving(it, moment);
    // A read may come early and do no harm.
    const isComing = (it: Output): boolean =>
      it.event.step <= moment.step || isRead(it.verb) || wasUnderWay(this.#parts, it.event, moment);
    const due = this.#recorded.filter(isDue);
    for (const it of due) if (it.item) this.#stored.recorded.write(it);
    this.#recorded = this.#recorded.filter((it) => !(it.item && isDue(it)));
    const coming = this.#recorded.filter((it) => !isDue(it) && isComing(it));

    const isCall = ({ item }: Output): boolean => !item;
    const pairs = pairOutputs(due.filter(isCall), coming.filter(isCall), this.#todays, this.#contents, rule);
    // A live server's answers may lead to more requests, and so may those that the recorded page left before.
    const isExcused = ({ recorded, now }: (typeof pairs)[number]): boolean =>
      !recorded &&
      ((this.#isOlderFile && !!now!.isNewKind) ||
        (isLive && now!.kind === 'request') ||
        (moment.isCutOff && isRead(now!.verb)));
    const { recorded, now } = this.#stored;
    const all = [
      ...pairs.filter((it) => !isExcused(it)).flatMap((it) => it.differences),
      ...compareStorage(recorded, now, coming, this.#contents, rule),
    ];
    const isKnown = this.#wholeFrom === 0 || moment.step > this.#wholeFrom;
    const differences = isKnown ? all : [];
    return {
      differences,
      conclude: async (wanted) => {
        const done = new Set(pairs.flatMap((it) => [it.recorded, it.now]));
        this.#recorded = this.#recorded.filter((it) => !done.has(it));
        this.#todays = this.#todays.filter((it) => !done.has(it));
        if (!isKnown) for (const it of Object.values(this.#stored)) it.writes.clear();
        for (const it of pairs)
          if (isLive && isExcused(it) && it.now!.kind === 'request')
            this.#notes.add(`${it.now!.title} is not in the recording, and went to the server.`);
        return differences.filter(wanted).map((it) => this.#blamed(it, client));
      },
    };
  }

  notes(): string[] {
    return [...this.#notes];
  }

  /** What a page does as it goes may be its answer to that: a beacon, or the error of a request that was cut off. */
  #mayComeOfLeaving({ event, kind }: Output, { isLeaving, time }: CheckMoment): boolean {
    if (!isLeaving || time - event.time > LEAVING_MS) return false;
    const root = [...causesOf(this.#parts.history, event)].at(-1);
    return kind === 'error' || event.inferred === true || root?.kind !== 'input';
  }

  async #readTodays(client: Client): Promise<void> {
    const { history } = client;
    const steps = history.steps.filter(({ number }) => number > this.#seenTo);
    this.#seenTo = history.last;
    const events = steps.flatMap((it) => it.events.filter(mayBeOutput));
    if (events.length === 0) return;
    await ask(client, (at) => at.needValues(events.map(({ detail }) => detail)));
    for (const it of await this.#parts.player.call('payloads', this.#payloads.size)) this.#payloads.set(it.event, it);
    for (const event of events) {
      const output = outputOf(event, this.#payloads.get(event.id));
      const isUnrecorded = output?.isNewKind && this.#isOlderFile;
      if (!output || (isUnrecorded && output.item) || isRepeat(output, this.#todays)) continue;
      if (output.body === 'stream') this.#notes.add(`The body of ${output.title} is a stream, and was not compared.`);
      if (output.item) this.#stored.now.write(output);
      // An older file has a caught error as an uncaught one, or not at all.
      else this.#todays.push(isUnrecorded ? { ...output, title: event.name } : output);
    }
  }

  #blamed(difference: Difference, client: Client): BlamedDifference {
    const { history } = this.#parts;
    const verb = VERBS[difference.kind as Output['kind']];
    const event = difference.event === undefined ? undefined : client.history.event(difference.event);
    const was = difference.recordedEvent === undefined ? undefined : history.event(difference.recordedEvent);
    const blame = event
      ? blameEvent(client.history, event, `${verb} at`)
      : was && blameEvent(history, was, `not ${verb} now; in the recording it was, at`);
    return { ...difference, ...blame, fate: event && this.fates.get(event.id) };
  }
}
