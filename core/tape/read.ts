import * as v from 'valibot';
import { malformed } from '../protocol/expect.ts';
import { type Body, type Tape, TapeSchema } from './format.ts';

const MAX_VIEWPORT = 10_000;

function checkBody(body: Body | undefined): void {
  if (body?.binary && (body.data.length % 4 !== 0 || /[^\w+/]|_/.test(body.data.replace(/==?$/, ''))))
    malformed('a binary body on the tape is not base64');
}

function checkViewport({ width, height }: { width: number; height: number }): void {
  if (Math.max(width, height) > MAX_VIEWPORT) malformed(`the tape's viewport is over ${MAX_VIEWPORT} pixels`);
}

/** Checks a tape from a page or a file. A text in its place says why there is none. */
export function readTape(unread: unknown): Tape | string {
  if (typeof unread === 'string') return unread;
  const checked = v.safeParse(TapeSchema, unread, { abortEarly: true });
  if (!checked.success) malformed(`"tape.${v.getDotPath(checked.issues[0]) ?? ''}" is missing or has the wrong type`);
  const tape = checked.output;
  checkViewport(tape.start);
  for (const cue of tape.cues) {
    if ('target' in cue && (cue.target ?? -1) >= tape.targets.length) malformed('an input on the tape has no target');
    if ('exchange' in cue && cue.exchange >= tape.exchanges.length) malformed('a response on the tape has no request');
    if (cue.type === 'message') checkBody(cue);
    if (cue.type === 'resize') checkViewport(cue);
  }
  for (const { body, aside } of tape.exchanges) [body, aside].forEach(checkBody);
  tape.payloads?.forEach(checkBody);
  return tape;
}
