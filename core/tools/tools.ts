import type { Answer } from './answer.ts';
import { explain } from './explain.ts';
import { find } from './find.ts';
import { findings } from './findings.ts';
import { inspect } from './inspect.ts';
import type { Loads, Question } from './question.ts';
import { status } from './status.ts';
import { timeline } from './timeline.ts';
import { tree } from './tree.ts';

/** Those that need no browser. */
export const TOOLS = { status, tree, inspect, timeline, explain, find, findings } satisfies Record<
  string,
  (recording: Loads, question: Question) => Answer
>;
export type ToolName = keyof typeof TOOLS;
