import { parseArgs } from 'node:util';
import { type Filter, parseFilter } from '../../core/filter/parse.ts';
import type { ViewQuery } from '../../core/query/find-view.ts';
import { nearestFirst } from '../../core/text/near-matches.ts';
import type { PlanOptions } from '../../core/rerun/plan.ts';
import type { Question } from '../../core/tools/question.ts';
import type { ToolName } from '../../core/tools/tools.ts';
import type { SourceRequest } from './source.ts';

const OPTIONS = {
  at: { type: 'string' },
  load: { type: 'string' },
  filter: { type: 'string' },
  json: { type: 'boolean' },
  nth: { type: 'string' },
  key: { type: 'string' },
  live: { type: 'boolean' },
  tab: { type: 'string' },
  page: { type: 'string' },
  event: { type: 'string' },
  view: { type: 'string' },
  out: { type: 'string' },
  port: { type: 'string' },
  url: { type: 'string' },
  to: { type: 'string' },
  accept: { type: 'boolean' },
  log: { type: 'string', multiple: true },
  headed: { type: 'boolean' },
  network: { type: 'string' },
  secret: { type: 'string', multiple: true },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

type Option = keyof typeof OPTIONS;

/** Of every command that reads a recording. */
const READING: Option[] = ['load', 'live', 'tab'];

const COMMANDS = {
  view: [...READING, 'port'],
  tree: [...READING, 'at', 'filter', 'json', 'page'],
  env: [...READING, 'at', 'filter', 'json', 'nth', 'key'],
  events: [...READING, 'at', 'filter', 'json'],
  findings: [...READING, 'json', 'page'],
  profile: [...READING, 'at', 'filter', 'json'],
  find: [...READING, 'json', 'page'],
  rerun: [...READING, 'url', 'to', 'accept', 'log', 'headed', 'network', 'secret', 'json'],
  status: [...READING, 'page'],
  timeline: [...READING, 'at', 'filter', 'page'],
  inspect: [...READING, 'at', 'nth', 'key', 'page'],
  explain: [...READING, 'at', 'nth', 'key', 'page', 'event', 'view'],
  screenshot: [...READING, 'at', 'out'],
  mcp: [],
  skill: [],
  extension: [],
} satisfies Record<string, Option[]>;
type Command = keyof typeof COMMANDS;

/** How many words may follow the file. */
const MAX_WORDS: Partial<Record<Command, number>> = { env: Infinity, inspect: Infinity, explain: 2, find: 1 };
const MAX_PORT = 65_535;
const SIGNED = /^-?\d{1,15}$/;

export class UsageError extends Error {
  override name = 'UsageError';
}

export interface PrintRequest extends SourceRequest {
  command: 'tree' | 'env' | 'events' | 'profile' | 'find' | 'findings';
  load: number | undefined;
  at: number | undefined;
  filter: Filter;
  json: boolean;
  query: ViewQuery;
  /** What `find` looks for. */
  text?: string;
}

export interface RerunRequest extends PlanOptions, SourceRequest {
  command: 'rerun';
  accept: boolean | undefined;
  logs: string[] | undefined;
  headed: boolean;
  json: boolean;
}

export interface ToolRequest extends SourceRequest {
  command: 'tool';
  tool: ToolName | 'screenshot';
  question: Question;
  page: number | undefined;
  out: string | undefined;
}

export type Request =
  | { command: 'help' }
  | { command: 'version' }
  | { command: 'extension' }
  | { command: 'mcp' }
  | { command: 'skill' }
  | (SourceRequest & { command: 'view'; load: number | undefined; port: number })
  | ToolRequest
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

function toolRequest(
  tool: ToolRequest['tool'],
  source: SourceRequest,
  words: readonly string[],
  values: ReturnType<typeof split>['values'],
): ToolRequest {
  const { filter, key, out, json } = values;
  if (json) throw new UsageError('--page gives text, and does not go with --json.');
  if (tool === 'inspect' && words.length === 0) throw new UsageError('Name a view: strata inspect FILE VIEW');
  const view = tool === 'inspect' ? words.join(' > ') : words.length > 1 ? words[0] : values.view;
  const question: Question = {
    view,
    text: tool === 'inspect' ? undefined : words.at(-1),
    filter,
    key,
    nth: wholeNumber('nth', values.nth, SIGNED),
    load: wholeNumber('load', values.load),
    step: wholeNumber('at', values.at),
    event: wholeNumber('event', values.event?.replace(/^#/, '')),
  };
  return { command: 'tool', ...source, tool, question, page: wholeNumber('page', values.page), out };
}

/** Throws a `UsageError` or a `FilterError`. */
export function parseArguments(args: readonly string[]): Request {
  const { values, positionals } = split(args);
  const [name, ...rest] = positionals;
  const [file, views] = values.live ? [undefined, rest] : [rest[0], rest.slice(1)];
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
  const extra = COMMANDS[command].length === 0 ? file : views[MAX_WORDS[command] ?? 0];
  if (extra !== undefined) throw new UsageError(`"${extra}" is one argument too many for "${command}".`);
  if (command === 'extension' || command === 'mcp' || command === 'skill') return { command };
  if (file === undefined && !values.live)
    throw new UsageError(`Name a recording: strata ${command} FILE, or --live for the open tab`);
  if (values.tab !== undefined && !values.live) throw new UsageError('--tab goes with --live.');
  if (command === 'find' && !views[0]?.trim()) throw new UsageError('Give the text to look for: strata find FILE TEXT');
  const source = { file, tab: values.tab };
  switch (command) {
    case 'status':
    case 'timeline':
    case 'inspect':
    case 'explain':
    case 'screenshot':
      return toolRequest(command, source, views, values);
    case 'tree':
    case 'find':
    case 'findings':
      if (values.page !== undefined) return toolRequest(command, source, views, values);
  }
  const load = wholeNumber('load', values.load);
  if (command === 'view') {
    const port = wholeNumber('port', values.port) ?? 0;
    if (port > MAX_PORT) throw new UsageError(`--port goes up to ${MAX_PORT}.`);
    return { command, ...source, load, port };
  }
  if (command === 'rerun') {
    const { url, network, accept, headed = false, json = false } = values;
    if (network !== undefined && network !== 'live' && network !== 'recorded')
      throw new UsageError(`--network takes "recorded" or "live", not "${network}".`);
    return {
      command,
      ...source,
      url,
      network,
      accept,
      logs: values.log,
      headed,
      json,
      load,
      to: wholeNumber('to', values.to),
      secrets: secretsOf(values.secret),
    };
  }
  if (command === 'find') {
    const [text] = views;
    return {
      command,
      ...source,
      load,
      text,
      at: undefined,
      filter: parseFilter(''),
      json: values.json ?? false,
      query: [],
    };
  }
  const last = { nth: wholeNumber('nth', values.nth, SIGNED), key: values.key };
  if (views.length === 0 && (last.nth ?? last.key) !== undefined) {
    throw new UsageError('--nth and --key choose among views with one name: strata env FILE VIEW --nth 0');
  }
  return {
    command,
    ...source,
    load,
    at: wholeNumber('at', values.at),
    filter: parseFilter(values.filter ?? ''),
    json: values.json ?? false,
    query: views.map((view, i) => ({ name: view, ...(i === views.length - 1 && last) })),
  };
}
