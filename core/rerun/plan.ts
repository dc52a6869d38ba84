import { isMask, isMasked, MASK } from '../value/mask.ts';
import type { PageLoad } from '../recording/page-load.ts';
import { replaceJsonValues } from '../secrets/formats/json.ts';
import { withStandIns } from '../secrets/stand-ins.ts';
import { rewriteRecords } from '../tape/database-records.ts';
import type { Cue, Exchange, Tape } from '../tape/format.ts';
import { assetKindOf, LACKS } from '../tape/response-preview.ts';
import { originOf } from './navigation.ts';
import type { Plan } from './player.ts';
import { isLoopback } from './request-rules.ts';

export type Secrets = Readonly<Record<string, string>>;

export interface PlanOptions {
  /** The page load to stop in, from 1. With `to` it defaults to the last that had an app. */
  load?: number | undefined;
  /** The step to stop at. Defaults to the last. */
  to?: number | undefined;
  /** Where the app runs now. With no path of its own, it gets the recorded one. */
  url?: string | undefined;
  /** `live` lets requests through to their servers. */
  network?: 'recorded' | 'live' | undefined;
  /** Masked input by the name of its field, and masked stored items, cookies and response properties by theirs. */
  secrets?: Secrets | undefined;
}

/** The rerun cannot start, or cannot go on for a reason that is not the app's. */
export class RerunError extends Error {
  override name = 'RerunError';
}

export class MissingSecretsError extends RerunError {
  readonly names: readonly string[];

  constructor(message: string, names: readonly string[]) {
    super(message);
    this.names = names;
  }
}

export interface PreparedPlan extends Plan {
  /** How many of the cues are played. */
  readonly length: number;
  /** Where it ends, with the check that holds there. */
  readonly end: Tape['end'];
}

function refuse(why: string): never {
  throw new RerunError(`This recording cannot be rerun: ${why}.`);
}

function startAddress(recorded: string, given: string | undefined): URL {
  const isWeb = (url: string): boolean => URL.canParse(url) && /^https?:$/.test(new URL(url).protocol);
  if (given !== undefined && !isWeb(given))
    throw new RerunError(`The address must start with http:// or https://, and ${JSON.stringify(given)} does not.`);
  if (given === undefined && !(isWeb(recorded) && isLoopback(recorded)))
    throw new RerunError(
      `The recording was made at ${recorded}, which is not on this machine. Give the address to rerun it at (url, or --url).`,
    );
  const url = new URL(given ?? recorded);
  if (url.pathname !== '/' || url.search || url.hash || !isWeb(recorded)) return url;
  // Set part by part: a path such as `//host` would otherwise name another server.
  const { pathname, search, hash } = new URL(recorded);
  return Object.assign(url, { pathname, search, hash });
}

export function secretFor(secrets: Secrets, name: string): string | undefined {
  const given = Object.keys(secrets);
  const plain = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
  const key = given.find((it) => it === name) ?? given.find((it) => plain(it) === plain(name));
  return key === undefined ? undefined : secrets[key];
}

/** Names at once all the masked input that these loads need and lack. */
export function checkSecrets(plans: readonly PreparedPlan[], secrets: Secrets): void {
  const cues = plans.flatMap(({ tape, length }) => tape.cues.slice(0, length));
  const asked = cues.flatMap((cue) => (cue.type === 'secret' ? [cue.name] : cue.type === 'files' ? cue.names : []));
  const missing = [...new Set(asked)].filter((name) => secretFor(secrets, name) === undefined);
  if (missing.length === 0) return;
  const hasFiles = cues.some((cue) => cue.type === 'files' && cue.names.some((it) => missing.includes(it)));
  throw new MissingSecretsError(
    `The recording holds masked input. Give ${missing.map((it) => JSON.stringify(it)).join(', ')} through secrets, or --secret NAME=VALUE.` +
      (hasFiles ? ' For a file that was chosen, the value is its path.' : ''),
    missing,
  );
}

function checkBodies(cues: readonly Cue[], exchanges: readonly Exchange[]): void {
  for (const cue of cues) {
    const { lacks, method, url } = 'exchange' in cue ? exchanges[cue.exchange]! : ({} as Partial<Exchange>);
    if (lacks && lacks !== 'asset')
      refuse(
        `it lacks the response to ${method} ${url}, because ${LACKS[lacks]}, so a rerun cannot tell what follows. With network: 'live', or --network live, the server answers`,
      );
  }
}

function endAt(tape: Tape, { history }: PageLoad, to: number | undefined): Pick<PreparedPlan, 'length' | 'end'> {
  const { cues, end, stopped } = tape;
  if (to !== undefined && !(Number.isInteger(to) && to >= 0 && to <= history.last))
    throw new RerunError(`There is no step ${to}: the recording ends at step ${history.last}.`);
  if (stopped && (to ?? Infinity) > end.step)
    refuse(
      `its inputs end at step ${end.step}, because ${stopped}. Rerun it up to there with to: ${end.step}, or --to ${end.step}`,
    );
  const length = to === undefined || to >= end.step ? -1 : cues.findIndex(({ step }) => step >= to);
  if (length < 0) return { length: cues.length, end };
  const next = cues[length]!;
  return { length, end: { time: next.time, step: next.step, check: ('check' in next && next.check) || {} } };
}

/** Puts in what was given for masked properties of JSON. */
function unmasked(text: string, secrets: Secrets): string {
  if (!isMasked(text)) return text;
  return replaceJsonValues(text, (value, { name }) => (isMask(value) ? (secretFor(secrets, name) ?? value) : value));
}

/** What the page is given for one load. Throws a `RerunError` that says why, if the recording cannot be rerun so. */
export function prepare(
  recording: PageLoad,
  { to, url, network = 'recorded', secrets = {} }: PlanOptions,
): PreparedPlan {
  const { tape = 'it holds no inputs' } = recording;
  if (network !== 'recorded' && network !== 'live')
    throw new RerunError(`network is ${JSON.stringify(network)}, but must be 'recorded' or 'live'.`);
  for (const [name, value] of Object.entries(secrets))
    if (typeof value !== 'string')
      throw new RerunError(`The secret ${JSON.stringify(name)} is ${String(value)}, but must be a string.`);
  if (typeof tape === 'string') refuse(tape);
  const address = startAddress(tape.start.url, url);
  const { length, end } = endAt(tape, recording, to);
  const played = tape.cues.slice(0, length);
  const oldOrigin = originOf(tape.start.url);
  // An image that the file lacks can still come from the app's server.
  const exchanges = tape.exchanges.map((it): Exchange =>
    it.lacks && assetKindOf(it, oldOrigin) ? { ...it, lacks: 'asset' } : it,
  );
  if (network !== 'live') checkBodies(played, exchanges);

  const oldHost = URL.canParse(tape.start.url) ? new URL(tape.start.url).host : undefined;
  const moved = (it: string): string => {
    if (!URL.canParse(it) || new URL(it).host !== oldHost) return it;
    const protocol = it.startsWith('ws') ? address.protocol.replace('http', 'ws') : address.protocol;
    return Object.assign(new URL(it), { protocol, hostname: address.hostname, port: address.port }).href;
  };
  const stored = (value: string, name: string | undefined): string =>
    name !== undefined && isMasked(value) ? (secretFor(secrets, name) ?? unmasked(value, secrets)) : value;
  const items = (pairs: readonly [string, string][]): [string, string][] =>
    pairs.map(([name, value]) => [name, stored(value, name)]);
  const { start } = tape;
  return {
    length,
    end,
    isLive: network === 'live',
    tape: withStandIns({
      ...tape,
      start: {
        ...start,
        url: address.href,
        localStorage: items(start.localStorage),
        sessionStorage: items(start.sessionStorage),
        databases: start.databases && rewriteRecords(start.databases, stored),
        // A server would refuse a mask, where it may well do without the cookie.
        cookies: items(start.cookies).filter(([, value]) => value !== MASK),
      },
      cues: tape.cues.map((cue): Cue => {
        if (cue.type === 'traverse') return { ...cue, url: moved(cue.url) };
        if (cue.type !== 'posted') return cue;
        return {
          ...cue,
          origin: cue.origin === oldOrigin ? address.origin : cue.origin,
          data: unmasked(cue.data, secrets),
        };
      }),
      exchanges: exchanges.map((it) => ({
        ...it,
        cookies: it.cookies && items(it.cookies),
        url: moved(it.url),
        redirectedTo: it.redirectedTo && moved(it.redirectedTo),
        body: it.body && !it.body.binary ? { data: unmasked(it.body.data, secrets) } : it.body,
      })),
    }),
  };
}
