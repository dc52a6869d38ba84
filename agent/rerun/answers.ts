import { nextTask } from '../../core/protocol/next-task.ts';
import type { Plan, UnansweredRequest } from '../../core/rerun/player.ts';
import { isRead, likesOf, mayReach } from '../../core/rerun/request-rules.ts';
import { bytesOf } from '../../core/tape/bodies.ts';
import type { Exchange, Reply } from '../../core/tape/format.ts';
import { after } from '../page/clock.ts';
import type { OpenExchange } from '../tape/exchanges.ts';
import { setCookies } from './restore-initial-state.ts';

/** The recorded answer to one request. It waits for both the request and its cues, whichever comes last. */
export class Answer {
  readonly exchange: Exchange;
  /** Those not yet given out. */
  readonly waiting: Reply[];
  readonly all: readonly Reply[];
  isAsked = false;
  /** The app has not made the request in time, and is no longer waited for. */
  isOverdue = false;
  readonly #given: Reply[] = [];
  #listener: ((reply: Reply) => void) | undefined;
  #delivered: Promise<void> = Promise.resolve();

  constructor(exchange: Exchange, replies: readonly Reply[]) {
    this.exchange = exchange;
    this.all = replies;
    this.waiting = [...replies];
  }

  get bytes(): Uint8Array<ArrayBuffer> {
    return this.exchange.body ? bytesOf(this.exchange.body) : new Uint8Array();
  }

  listen(listener: (reply: Reply) => void): void {
    this.#listener = listener;
    for (const reply of this.#given.splice(0)) void this.#deliver(reply);
  }

  /** Resolves when the app has been told. */
  async giveNext(): Promise<void> {
    const reply = this.waiting.shift();
    if (reply && this.#listener) await this.#deliver(reply);
    else if (reply) this.#given.push(reply);
  }

  giveAll(): this {
    while (this.waiting.length > 0) void this.giveNext();
    return this;
  }

  /** Each in a task of its own, as from the network. */
  #deliver(reply: Reply): Promise<void> {
    const deliver = (): void => {
      if (reply.type === 'head') setCookies(this.exchange.cookies ?? []);
      this.#listener!(reply);
    };
    return (this.#delivered = this.#delivered.then(nextTask).then(deliver));
  }
}

/** Decides what becomes of each request that the app makes. */
export class Answers {
  readonly unanswered: UnansweredRequest[] = [];
  readonly list: readonly Answer[];
  readonly #plan: Plan;
  #isFinished = false;

  constructor(plan: Plan) {
    this.#plan = plan;
    const { exchanges, cues } = plan.tape;
    const replies = exchanges.map((): Reply[] => []);
    for (const cue of cues) if ('exchange' in cue) replies[cue.exchange]!.push(cue);
    this.list = exchanges.map((exchange, i) => new Answer(exchange, replies[i]!));
  }

  /** `server`: it goes out as it is. */
  find({ facts }: OpenExchange): Answer | 'server' | 'blocked' {
    const { tape } = this.#plan;
    const { via, method, url, sent, event } = facts;
    const likes = likesOf(facts, tape.exchanges, !this.#isFinished).map((index) => this.list[index]!);
    const isConnection = via === 'socket' || via === 'events';
    if (likes[0]?.exchange.lacks === 'asset') return 'server';
    // A read may be asked for again. So may a query that travels as a POST, with the very same body.
    const isRepeatable = !isConnection && (isRead(method) || /^\{.*"query"\s*:\s*"\s*(query\b|\{)/s.test(sent ?? ''));
    const fresh = likes.find(
      ({ isAsked, all }) => !isAsked && (all.length > 0 || !this.#isFinished || via === 'beacon'),
    );
    if (fresh) {
      fresh.isAsked = true;
      if (this.#isFinished && isConnection) void fresh.giveNext();
      return this.#isFinished && !isConnection ? fresh.giveAll() : fresh;
    }
    const answered = likes.filter(({ all }) => all.length > 0);
    const latest = answered.findLast(({ all, waiting }) => waiting.length < all.length) ?? answered[0];
    if (latest && isRepeatable) return new Answer(latest.exchange, latest.all).giveAll();
    // A connection that is opened once more, as under StrictMode, stays silent.
    if (likes[0] && isConnection) return new Answer(likes[0].exchange, likes[0].all.slice(0, 1)).giveAll();
    const fate =
      likes.length === 0 && isRead(method) && via !== 'socket' && mayReach(url, tape.start.url) ? 'sent' : 'blocked';
    this.unanswered.push({ method: via === 'socket' ? 'WebSocket' : method, url, fate, sent, event });
    if (fate === 'blocked' && this.#isFinished)
      console.warn(`Strata blocked ${method} ${url}: the recording does not hold it.`);
    return fate === 'sent' ? 'server' : fate;
  }

  /** What is on its way arrives as late as it did. A connection's later messages answered inputs that will not come. */
  finish(time: number): void {
    this.#isFinished = true;
    for (const answer of this.list.filter(({ isAsked }) => isAsked)) {
      const isConnection = answer.exchange.via === 'socket' || answer.exchange.via === 'events';
      for (const reply of answer.waiting.filter(({ type }) => !isConnection || type === 'head'))
        after(Math.max(0, reply.time - time), () => void answer.giveNext());
    }
  }
}
