import type { Tape } from '../tape/format.ts';
import { LACKS } from '../tape/response-preview.ts';
import { originOf } from './navigation.ts';
import { isLoopback } from './request-rules.ts';

export interface RerunAdvice {
  /** None if the file cannot be rerun. */
  readonly command?: string;
  /** What to know or to fill in. */
  readonly remarks: readonly string[];
}

/** A name from the page goes into a command line only as letters and digits. Secrets are matched that loosely. */
function shellName(name: string): string {
  return name.replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '');
}

/** The command that reruns a file which has just been saved under this name. `earlier` are the loads before its main one. */
export function rerunAdvice(file: string, tape: Tape | string, earlier: readonly Tape[] = []): RerunAdvice {
  if (typeof tape === 'string') return { remarks: [`It cannot be rerun: ${tape}.`] };
  const played = [...earlier.filter(({ start }) => originOf(start.url) === originOf(tape.start.url)), tape];
  const cues = played.flatMap((it) => it.cues);
  const secrets = new Set(
    cues.flatMap((cue) => (cue.type === 'secret' ? [cue.name] : cue.type === 'files' ? cue.names : [])),
  );
  const lacks = played.flatMap((it) => it.exchanges).find((it) => it.lacks && it.lacks !== 'asset')?.lacks;
  const isLocal = isLoopback(tape.start.url);
  const words = [
    `npx strata rerun ${file}`,
    ...(isLocal ? [] : ['--url URL']),
    ...(tape.stopped ? [`--to ${tape.end.step}`] : []),
    ...(lacks ? ['--network live'] : []),
    ...[...secrets].map((name) => `--secret ${shellName(name)}=VALUE`),
  ];
  const values = [
    ...(cues.some(({ type }) => type === 'secret') ? ['what was masked'] : []),
    ...(cues.some((cue) => cue.type === 'files' && cue.names.length > 0) ? ['the path of a file that was chosen'] : []),
  ];
  const remarks = [
    "Run it in your project's folder, with the file's path.",
    ...(isLocal ? [] : ['For URL, give the address of your dev server.']),
    ...(tape.stopped ? [`Its inputs end at step ${tape.end.step}, because ${tape.stopped}.`] : []),
    ...(lacks ? [`The servers must answer, as a response is missing: ${LACKS[lacks]}.`] : []),
    ...(values.length > 0 ? [`For VALUE, give ${values.join(', or ')}.`] : []),
  ];
  return { command: words.join(' '), remarks };
}
