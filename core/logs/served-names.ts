import type { Node } from '@babel/types';
import { lastName } from '../source/syntax.ts';
import type { WrittenFile } from '../source/written-file.ts';
import { type Binding, bindingOf, nodesIn, pathTo } from './scopes.ts';

// A compiler renames a variable that shadows another, and a bundler turns an import into a property of its module. The
// name as it was written would then be missing, or worse, be another variable's.

const KEYWORD = /^(const|let|var|function|class|async|import|export|return|new|this)$/;
/** `total2`, `(0, _prices.total)`, `prices["total"]` or `prices_default()`. */
const REFERENCE = /^(?:\(0, ?)?(?<name>[A-Za-z_$][\w$]*)(?<member>\.[\w$]+|\["[\w$]+"\]|(?<=_default)\(\))?/;
/** What webpack, Rspack and Turbopack call an imported module. */
const MODULE = /_import(ed)?_/i;
const LOOKED_AHEAD = 1_000;

function referencesAt(file: WrittenFile, written: number): { name: string; member: string }[] {
  return file.servedAt(written).flatMap((offset) => {
    const { name, member = '' } = REFERENCE.exec(file.served.text.slice(offset, offset + LOOKED_AHEAD))?.groups ?? {};
    return name && !KEYWORD.test(name) ? { name, member } : [];
  });
}

function isVariantOf(written: string, served: string): boolean {
  return served.includes(written) && /^_*[_$]?\d*$/.test(served.replace(written, ''));
}

/** With no columns in the map, the bundler's own names for modules still show where an import went. */
function importInText(file: WrittenFile, exported: string): string | undefined {
  const text = file.served.text.slice(file.links[0]?.served, file.links.at(-1)?.served);
  const found = [...text.matchAll(/(?<![\w$])([\w$]+)\.([\w$]+)/g)].filter(
    (it) => it[2] === exported && MODULE.test(it[1]!),
  );
  return new Set(found.map(([whole]) => whole)).size === 1 ? found[0]![0] : undefined;
}

/** An import's own line is gone from a bundle, so a place that uses it has to tell. */
function servedImport(file: WrittenFile, program: Node, { id, declaration }: Binding): string | undefined {
  const exported = declaration.type === 'ImportSpecifier' ? lastName(declaration.imported)! : 'default';
  if (!file.hasColumns) return importInText(file, exported);
  for (const node of nodesIn(program, (it) => it.type !== 'ImportDeclaration')) {
    if ((node.type !== 'Identifier' && node.type !== 'JSXIdentifier') || node.name !== id.name) continue;
    if (bindingOf(id.name, pathTo(program, node.start!))?.id !== id) continue;
    for (const { name, member } of referencesAt(file, node.start!)) {
      const isWhole = declaration.type === 'ImportNamespaceSpecifier';
      if (isWhole ? MODULE.test(name) : isVariantOf(id.name, name) && name !== id.name) return name;
      if (!isWhole && name !== id.name && (member === '()' || member.replace(/[."[\]]/g, '') === exported))
        return name + member;
      if (name !== id.name && isVariantOf(exported, name)) return name;
    }
  }
  return undefined;
}

/** The code that reads the variable in the script that runs. */
export function servedName(file: WrittenFile, program: Node, binding: Binding): string {
  const { id, declaration } = binding;
  if (declaration.type.startsWith('Import')) return servedImport(file, program, binding) ?? id.name;
  // Of `{ total: total2 }`, both names lead back to the one that was written.
  const names = referencesAt(file, id.start!).map(({ name }) => name);
  const variants = names.filter((it) => isVariantOf(id.name, it));
  return variants.find((it) => it !== id.name) ?? variants[0] ?? names.findLast((it) => it.length <= 3) ?? id.name;
}
