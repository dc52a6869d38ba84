import type { Node } from '@babel/types';
import { childrenOf, isFunction, parseSource } from '../source/syntax.ts';
import type { Link, WrittenFile } from '../source/written-file.ts';
import type { LogRequest } from './log-request.ts';
import { type Binding, bindingOf, nodesIn, ownerIn, pathTo } from './scopes.ts';
import { servedName } from './served-names.ts';

/** Where a log stands in a script, and what it runs there. */
export interface Placement {
  /** One of the offsets at which the engine can stop. */
  readonly served: number;
  /** The expression, in the script's own names. */
  readonly code: string;
  /** By the script's name for each variable: what to say if the engine cannot find it. */
  readonly ifMissing: ReadonlyMap<string, string>;
}

const STATEMENT = /Statement$|Declaration$|^SwitchCase$/;

/** Finds the places in one file at which a `console.log` on a line would run. */
export class LogPlacer {
  readonly #file: WrittenFile;
  readonly #program: Node | undefined;
  /** In the written order. */
  readonly #stops: readonly Link[];

  /** `stops` are the offsets in the script at which the engine can stop. */
  constructor(file: WrittenFile, stops: readonly number[]) {
    this.#file = file;
    this.#program = parseSource(file.written.text, file.written.url);
    this.#stops = stops
      .map((served) => ({ served, written: file.writtenAt(served) }))
      .filter(({ written }) => written >= 0)
      .sort((a, b) => a.written - b.written || a.served - b.served);
  }

  /** A text says why the log has no place. */
  place({ line, expression, names }: LogRequest): Placement | string {
    const { written } = this.#file;
    const [start, end] = [written.offsetAt(line, 1), written.offsetAt(line + 1, 1)];
    const stop = this.#stopFor(start, end, names) ?? this.#stops.find((it) => it.written >= start && it.written < end);
    if (!stop) return this.#whyNoCode(start);
    const program = this.#program;
    const path = program ? pathTo(program, stop.written) : [];
    const ifMissing = new Map<string, string>();
    const renamed = new Map<string, string>();
    for (const name of names) {
      const binding = bindingOf(name, path);
      if (binding && this.#isTooEarly(binding, stop))
        return `${name} has no value yet at this line. Log it after line ${this.#lineOf(binding.declaration.end!)}.`;
      const served = binding ? servedName(this.#file, program!, binding) : name;
      if (served !== name) renamed.set(name, served);
      ifMissing.set(/[^.[(]*/.exec(served)![0], this.#whyMissing(name, binding));
    }
    const code = `(${expression}\n)`;
    const inServedNames = `((${[...renamed.keys()].join()}) => ${code})(${[...renamed.values()].join()})`;
    return { served: stop.served, code: renamed.size > 0 ? inServedNames : code, ifMissing };
  }

  /** Just before the first statement that starts on the line, or at the top of the first function that does. */
  #stopFor(start: number, end: number, names: readonly string[]): Link | undefined {
    const program = this.#program;
    if (!program) return undefined;
    const onLine = [...nodesIn(program, (it) => it.start! < end && it.end! > start)].filter(
      (it) => it.start! >= start && (isFunction(it) || STATEMENT.test(it.type)) && !isExportOfDeclaration(it),
    );
    const stop = onLine[0] && this.#firstStopIn(onLine[0]);
    if (!stop) return undefined;
    const path = pathTo(program, stop.written);
    const bindings = names.map((name) => bindingOf(name, path));
    // On `items.map((item) => …)`, a log of `item` is meant for the callback.
    const unknown = names.filter((_, i) => !bindings[i]);
    const inner = onLine.findLast((it) => isFunction(it) && unknown.some((name) => bindingOf(name, [it])));
    if (inner) return this.#firstStopIn(inner);
    // On `const total = …`, a log of `total` is meant for what the line gives it.
    const isGivenHere = (it: Binding | undefined): boolean =>
      !!it && it.id.start! < onLine[0]!.end! && this.#isTooEarly(it, stop);
    return (bindings.some(isGivenHere) && this.#stopAfter(onLine[0]!)) || stop;
  }

  #firstStopIn(node: Node): Link | undefined {
    const program = this.#program!;
    const owner = isFunction(node) ? node : ownerIn(pathTo(program, node.start!));
    const from = this.#file.hasColumns || isFunction(node) ? firstToRun(node) : node.start!;
    const isInside = ({ written }: Link): boolean => written >= from && written < node.end!;
    return this.#stops.find((it) => isInside(it) && ownerIn(pathTo(program, it.written)) === owner);
  }

  #stopAfter(statement: Node): Link | undefined {
    if (statement.type !== 'VariableDeclaration') return undefined;
    const isBlock = (it: Node): boolean => /^(Program|BlockStatement|SwitchCase)$/.test(it.type);
    const block = pathTo(this.#program!, statement.start!).findLast(isBlock)!;
    for (const next of childrenOf(block)) {
      const stop = next.start! >= statement.end! && !isFunction(next) && this.#firstStopIn(next);
      if (stop) return stop;
    }
    return undefined;
  }

  #isTooEarly({ isLexical, declaration, owner }: Binding, { written }: Link): boolean {
    return isLexical && written < declaration.end! && owner === ownerIn(pathTo(this.#program!, written));
  }

  #whyMissing(name: string, binding: Binding | undefined): string {
    if (!binding) return `There is no variable ${name} at this line.`;
    if (binding.declaration.type.startsWith('Import'))
      return `${name} is out of reach: the browser keeps an import only for the functions that use it.`;
    const line = this.#lineOf(binding.id.start!);
    return (
      `${name} is out of reach: the browser keeps a variable from outside a function only if some function uses it. ` +
      `Log it where it is declared, at line ${line}.`
    );
  }

  #whyNoCode(start: number): string {
    const { text } = this.#file.written;
    if (start >= text.length) return `The file ends at line ${this.#lineOf(text.trimEnd().length)}.`;
    const near = [this.#stops.findLast((it) => it.written < start), this.#stops.find((it) => it.written >= start)];
    const lines = near.flatMap((it) => (it ? `line ${this.#lineOf(it.written)}` : []));
    return `No code runs at this line.${lines.length > 0 ? ` Try ${lines.join(' or ')}.` : ''}`;
  }

  #lineOf(offset: number): number {
    return this.#file.written.positionAt(offset).line;
  }
}

function isExportOfDeclaration(node: Node): boolean {
  const isExport = node.type === 'ExportNamedDeclaration' || node.type === 'ExportDefaultDeclaration';
  return isExport && !!node.declaration?.type.endsWith('Declaration');
}

/** The engine can also stop in a pattern, which is written before what is put into it but runs after. */
function firstToRun(node: Node): number {
  if (isFunction(node)) return node.body.start!;
  if (node.type === 'ForOfStatement' || node.type === 'ForInStatement') return node.right.start!;
  const first = node.type === 'VariableDeclaration' ? node.declarations[0]!.id : undefined;
  return first && first.type !== 'Identifier' ? first.end! : node.start!;
}
