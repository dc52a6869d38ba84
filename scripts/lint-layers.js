// @ts-check
import { dirname, relative, resolve, sep } from 'node:path';

// The linter's rule that the folders of core/ and agent/ are layers. Plain JavaScript: the linter loads it as it is.

/** @type {Record<string, string[]>} Lowest first. A folder imports values only from those before it. */
const LAYERS = {
  core: [
    'value',
    'history',
    'journal',
    'source',
    'protocol',
    'picture',
    'tape',
    'search',
    'secrets',
    'outline',
    'environment',
    'causes',
    'filter',
    'profile',
    'text',
    'client',
    'recording',
    'keeper',
    'query',
    'rerun',
    'logs',
    'spec',
    'tools',
  ],
  agent: [
    'page',
    'adapters',
    'journal',
    'tape',
    'side-effects',
    'rerun',
    'picture',
    'recorder',
    'travel',
    'replay',
    'keeper',
    'commands',
  ],
};

/** @typedef {{ source?: { value: string } | null, importKind?: string, exportKind?: string }} Statement */
/** @typedef {{ cwd: string, filename: string, report(fault: { node: Statement, message: string }): void }} Context */

/** @param {Context} context @param {Statement} node */
function check(context, node) {
  if (!node.source?.value.startsWith('.') || (node.importKind ?? node.exportKind) === 'type') return;
  const [top, from] = relative(context.cwd, context.filename).split(sep);
  const [toTop, to] = relative(context.cwd, resolve(dirname(context.filename), node.source.value)).split(sep);
  if (top !== toTop || from === to) return;
  const layers = LAYERS[top];
  const unlisted = [from, to].find((folder) => !layers.includes(folder));
  if (unlisted) context.report({ node, message: `Give ${top}/${unlisted} its place in scripts/lint-layers.js.` });
  else if (layers.indexOf(to) > layers.indexOf(from))
    context.report({ node, message: `${top}/${from} lies below ${top}/${to}, and may take only types from it.` });
}

export default {
  meta: { name: 'strata' },
  rules: {
    layers: {
      /** @param {Context} context */
      create(context) {
        /** @param {Statement} node */
        const visit = (node) => check(context, node);
        return { ImportDeclaration: visit, ExportNamedDeclaration: visit, ExportAllDeclaration: visit };
      },
    },
  },
};
