import { overhear } from '../page/overhear.ts';
import { isToolMessage } from '../page/tools.ts';
import { firstWords, messageText } from './message-text.ts';
import type { Watch } from './watch.ts';

const LEVELS = {
  debug: 'debug',
  log: 'log',
  info: 'info',
  warn: 'warn',
  error: 'error',
  assert: 'error',
  dir: 'log',
  table: 'log',
  trace: 'log',
} as const;
/** Other tools wrap the console too, and their frames come first. */
const FRAMES = 16;
/** Leaves room for the requests of a page that loads its framework late. */
const MESSAGES_BEFORE_FRAMEWORK = 30;

/** An event's `detail` is the list of the call's arguments, as they were. */
export function watchConsole(watch: Watch): void {
  const { host, secrets } = watch;
  let early = 0;
  let isRecording = false;
  /** How many groups are open from the outermost that a tool began. */
  let toolGroups = 0;

  const record = host.guard((tag: string, args: unknown[], above: (args: unknown[]) => void) => {
    const [first] = args;
    if (isToolMessage(first) || (!watch.hasFramework && early++ >= MESSAGES_BEFORE_FRAMEWORK)) return;
    const { view, element, isHydrating } = host.rendering() ?? {};
    // A framework warns from its own code, in a format string, about the element that it is working on.
    const isWarning = tag === 'error' && typeof first === 'string' && first.includes('%s');
    if (isWarning && isHydrating && view) host.keepView(view);
    watch.record({
      kind: 'console',
      tag,
      name: firstWords(secrets.mask(messageText(args))),
      named: true,
      view,
      cause: host.currentCause ?? host.causeOfRender(),
      site: (isWarning && element) || host.site(above, FRAMES),
      detail: args.map((it) => (typeof it === 'string' ? secrets.mask(it) : it)),
    });
  });

  for (const [method, level] of Object.entries(LEVELS)) {
    overhear(console, method as keyof typeof LEVELS, function hear(args) {
      // Reading an argument may make one of the app's proxies log.
      if (isRecording || toolGroups > 0 || host.inReplay || (method === 'assert' && args[0])) return;
      isRecording = true;
      record(level, method === 'assert' ? ['Assertion failed', ...args.slice(1)] : args, hear);
      isRecording = false;
    });
  }
  for (const method of ['group', 'groupCollapsed'] as const)
    overhear(console, method, ([label]) => (toolGroups += Number(toolGroups > 0 || isToolMessage(label))));
  overhear(console, 'groupEnd', () => (toolGroups = Math.max(0, toolGroups - 1)));
}
