import { parseArgs } from 'node:util';
import { type Filter, parseFilter } from '../../core/filter/parse.ts';
import type { ViewQuery } from '../../core/report/find-view.ts';
import { nearestFirst } from '../../core/report/near-matches.ts';
import type { PlanOptions } from '../../core/rerun/plan.ts';

export const HELP = `Usage: strata <command> [options]

Commands
  view FILE           Serve the panel for a recording, on this machine only
  tree FILE           Print the view tree
  env FILE [VIEW...]  Print the environment of a view, or of every view
  events FILE         Print the timeline
  profile FILE        Print what each view's renders cost, costliest first
  rerun FILE          Give the app the recorded inputs and responses, and compare
  extension           Print where the unpacked browser extension is

FILE is a .strata recording, or - for standard input.
Each VIEW is a name to look for below the one before it: Card Badge

Options
  --at STEP           tree, env: at this step, not the last. events, profile: only this step
  --filter TEXT       Only what matches, such as "kind:mutation view:Cart"
  --json              Print JSON
  --nth N, --key KEY  env: which of several views with the last name
  --port N            view: listen on this port, not on any free one
  --url URL           rerun: where the app runs now
  --to STEP           rerun: stop at this step
  --headed            rerun: in a window that stays open, with the panel in its DevTools
  --network live      rerun: let requests through to their servers
  --secret NAME=VALUE rerun: masked input. Or set STRATA_SECRET_NAME
  -h, --help          Print this help
  -v, --version       Print the version

Exit codes
  0  done, even if the filter matched nothing
  1  the file cannot be read, it has no such step or view, or the port is taken
  2  the command line or the filter is malformed
For rerun: 0 if the run matched, 1 if it differs, 2 for any error`;

const OPTIONS = {
  at: { type: 'string' },
  filter: { type: 'string' },
  json: { type: 'boolean' },
  nth: { type: 'string' },
  key: { type: 'string' },
  port: { type: 'string' },
  url: { type: 'string' },
  to: { type: 'string' },
  headed: { type: 'boolean' },
  network: { type: 'string' },
  secret: { type: 'string', multiple: true },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

const COMMANDS = {
  view: ['port'],
  tree: ['at', 'filter', 'json'],
  env: ['at', 'filter', 'json', 'nth', 'key'],
  events: ['at', 'filter', 'json'],
  profile: ['at', 'filter', 'json'],
  rerun: ['url', 'to', 'headed', 'network', 'secret', 'json'],
  extension: [],
} satisfies Record<string, (keyof typeof OPTIONS)[]>;
type Command = keyof typeof COMMANDS;

const MAX_PORT = 65_535;

export class UsageError extends Error {
  override name = 'UsageError';
}

export interface PrintRequest {
  command: 'tree' | 'env' | 'events' | 'profile';
  file: string;
  at: number | undefined;
  filter: Filter;
  json: boolean;
  query: ViewQuery;
}

export interface RerunRequest extends PlanOptions {
  command: 'rerun';
  file: string;
  headed: boolean;
  json: boolean;
}

export type Request =
  | { command: 'help' }
  | { command: 'version' }
  | { command: 'extension' }
  | { command: 'view'; file: string; port: number }
  | RerunRequest
  | PrintRequest;

function wholeNumber(option: string, text: string | undefined, form = /^\d{1,15}$/): number | undefined {
  if (text === undefined) return undefined;
  if (!form.test(text)) throw new UsageError(`--${option} takes a whole number, not "${text}".`);
  return Number(text);
}

function secretsOf(given: readonly string[] = []): Record<string, string> {
  // The error does not quote the argument, which may be the secret itself.
  if (given.some((it) => it.indexOf('=') < 1)) throw new UsageError('--secret takes NAME=VALUE.');
  return Object.fromEntries(given.map((it) => [it.slice(0, it.indexOf('=')), it.slice(it.indexOf('=') + 1)]));
}

/** A filter may begin with a minus, which `parseArgs` would take for another option. */
function joinValues(args: readonly string[]): string[] {
  const joined: string[] = [];
  for (let i = 0; i < args.length; i++) {
    const takesMinus = ['--filter', '--nth', '--at'].includes(args[i]!) && /^-[^-]/.test(args[i + 1] ?? '');
    joined.push(takesMinus ? `${args[i]}=${args[++i]}` : args[i]!);
  }
  return joined;
}

function split(
  args: readonly string[],
): ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>> {
  try {
    return parseArgs({ args: joinValues(args), options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new UsageError((error as Error).message.replace(/(?:\. To specify|\.?\n).*/s, '.'));
  }
}

/** Throws a `UsageError` or a `FilterError`. */
export function parseArguments(args: readonly string[]): Request {
  const { values, positionals } = split(args);
  const [name, file, ...views] = positionals;
  if (values.help || name === 'help') return { command: 'help' };
  if (values.version) return { command: 'version' };
  if (name === undefined) throw new UsageError(`Name a command: ${Object.keys(COMMANDS).join(', ')}.`);
  if (!Object.hasOwn(COMMANDS, name)) {
    const commands = nearestFirst(name, Object.keys(COMMANDS)).join(', ');
    throw new UsageError(`There is no command "${name}". The commands are: ${commands}.`);
  }
  const command = name as Command;
  const stray = Object.keys(values).find((option) => !(COMMANDS[command] as string[]).includes(option));
  if (stray) throw new UsageError(`--${stray} is not an option of "${command}".`);
  const extra = command === 'extension' ? file : command === 'env' ? undefined : views[0];
  if (extra !== undefined) throw new UsageError(`"${extra}" is one argument too many for "${command}".`);
  if (command === 'extension') return { command };
  if (file === undefined) throw new UsageError(`Name a recording: strata ${command} FILE`);
  if (command === 'view') {
    const port = wholeNumber('port', values.port) ?? 0;
    if (port > MAX_PORT) throw new UsageError(`--port goes up to ${MAX_PORT}.`);
    return { command, file, port };
  }
  if (command === 'rerun') {
    const { url, network, headed = false, json = false } = values;
    if (network !== undefined && network !== 'live' && network !== 'recorded')
      throw new UsageError(`--network takes "recorded" or "live", not "${network}".`);
    return {
      command,
      file,
      url,
      network,
      headed,
      json,
      to: wholeNumber('to', values.to),
      secrets: secretsOf(values.secret),
    };
  }
  const last = { nth: wholeNumber('nth', values.nth, /^-?\d{1,15}$/), key: values.key };
  if (views.length === 0 && (last.nth ?? last.key) !== undefined) {
    throw new UsageError('--nth and --key choose among views with one name: strata env FILE VIEW --nth 0');
  }
  return {
    command,
    file,
    at: wholeNumber('at', values.at),
    filter: parseFilter(values.filter ?? ''),
    json: values.json ?? false,
    query: views.map((view, i) => ({ name: view, ...(i === views.length - 1 && last) })),
  };
}
