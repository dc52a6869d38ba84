import { ask } from '../../../../core/client/ask.ts';
import type { Client } from '../../../../core/client/client.ts';
import type { History } from '../../../../core/history/history.ts';
import type { EventRecord } from '../../../../core/history/model.ts';
import { asIfFromRecordedStart, localAddress } from '../../../../core/rerun/address.ts';
import { blameEvent } from '../../../../core/rerun/blame.ts';
import type { Difference } from '../../../../core/rerun/difference.ts';
import { wasUnderWay } from '../../../../core/rerun/unfinished-work.ts';
import type { Tape } from '../../../../core/tape/format.ts';
import { textIn } from '../../../../core/rerun/compare-values.ts';
import { propertyOf } from '../../../../core/value/snapshot.ts';
import { type Check, type CheckMoment, type CheckParts, type Look, NO_DIFFERENCE } from './parts.ts';

const isNavigation = ({ kind }: EventRecord): boolean => kind === 'navigation';
const targetOf = (event: EventRecord | undefined): string | undefined => textIn(propertyOf(event?.detail, 'to'));

/** The address of the page. */
export class AddressCheck implements Check {
  readonly #parts: CheckParts;
  readonly #recorded: readonly EventRecord[];
  #latest: { event: EventRecord | undefined; seenTo: number } = { event: undefined, seenTo: 0 };

  constructor(parts: CheckParts) {
    this.#parts = parts;
    this.#recorded = parts.history.events().filter(isNavigation);
  }

  async look(moment: CheckMoment, client: Client): Promise<Look> {
    const { history, tape, recording, rule } = this.#parts;
    const was = this.#recorded.findLast(({ step }) => step <= moment.step);
    const is = this.#latestOf(client.history);
    if (moment.isCutOff || (!was && (!is || history.first > 0))) return NO_DIFFERENCE;
    await ask(client, (at) => at.needValues([is?.detail]));
    const start = (recording.tape as Tape).start.url;
    const recorded = targetOf(was) ?? localAddress(start, start);
    const now = targetOf(is) ?? localAddress(tape.start.url, tape.start.url);
    const coming = this.#recorded.filter((it) => it.step > moment.step && wasUnderWay(this.#parts, it, moment));
    const spellings = [now, asIfFromRecordedStart(now, tape.start.url, start)];
    if ([recorded, ...coming.map(targetOf)].some((it) => spellings.some((own) => rule.fits(it ?? '', own))))
      return NO_DIFFERENCE;

    const difference: Difference = { kind: 'address', place: 'the address', recorded, now: rule.reported(now) };
    const isOwn = is && (!was || targetOf(is) !== textIn(propertyOf(was.detail, 'from')));
    const blame = () =>
      isOwn
        ? { ...blameEvent(client.history, is, 'set at'), event: is.id }
        : blameEvent(history, was!, 'not set now; in the recording it was, at');
    return {
      differences: [difference],
      conclude: async (wanted) => (wanted(difference) ? [{ ...difference, ...blame(), recordedEvent: was?.id }] : []),
    };
  }

  #latestOf(history: History): EventRecord | undefined {
    const fresh = history.steps.filter(({ number }) => number > this.#latest.seenTo).flatMap(({ events }) => events);
    this.#latest = { event: fresh.findLast(isNavigation) ?? this.#latest.event, seenTo: history.last };
    return this.#latest.event;
  }
}
