import { mainLoadOf } from '../recording/page-load.ts';
import { type LoadSource, maskLoads } from '../recording/write.ts';
import type { MaskingOptions } from '../secrets/mask-loads.ts';
import { answerText } from './answer.ts';
import { TOOLS } from './tools.ts';

/** What the user points at. */
export type Topic =
  | { readonly tool: 'inspect'; readonly view: number; readonly step: number }
  | { readonly tool: 'explain'; readonly event: number }
  | { readonly tool: 'findings' };

/** Where a command can read the same: in the tab, in a file of this name, or in one that is yet to be saved. */
export type Whereabouts = 'live' | { readonly file: string | undefined };

function commandFor(topic: Topic, where: Whereabouts, load: number | undefined): string {
  // A file's name goes into a command line only if no shell would read anything into it.
  const source = where === 'live' ? '--live' : (/^\w[\w.-]*$/.exec(where.file ?? '')?.[0] ?? 'FILE');
  return [
    `npx strata ${topic.tool} ${source}`,
    ...(topic.tool === 'inspect' ? [`@${topic.view} --at ${topic.step}`] : []),
    ...(topic.tool === 'explain' ? [`--event ${topic.event}`] : []),
    ...(topic.tool === 'findings' ? ['--page 1'] : []),
    ...(load === undefined ? [] : [`--load ${load}`]),
  ].join(' ');
}

/** "Copy for an agent": the tool's own answer, masked, and the command that gives it. `shown` is an index of `sources`. */
export function handoverText(
  { loads: sources, shown }: { loads: readonly LoadSource[]; shown: number },
  masking: MaskingOptions,
  topic: Topic,
  where: Whereabouts,
): string {
  const loads = maskLoads(sources, masking);
  const main = mainLoadOf(loads.map(({ history }) => history));
  const question = { ...topic, view: 'view' in topic ? `@${topic.view}` : undefined, load: shown + 1 };
  const command = commandFor(topic, where, loads.length > 1 ? shown + 1 : undefined);
  return [
    'From Strata, which has recorded this app in the browser. #12 is an event, and @7 a component.',
    answerText(TOOLS[topic.tool]({ loads, main }, question)),
    `This answer comes from: ${command}`,
    ...(command.includes(' FILE')
      ? ['FILE is the path of the recording, which "Save recording" in the panel writes.']
      : []),
    'For the other questions: npx strata skill',
  ].join('\n');
}
