// Two rules for the linter. They count imports of types too, which the usual plugins pass over.

import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';

/** @typedef {import('eslint').Rule.RuleContext} Context */

/** An import of another of our modules. The group is its path. */
const RELATIVE_IMPORT = /(?:from |import\()'(\.[^']*)'/g;

/** @type {(file: string, path: string) => string} */
const resolved = (file, path) => join(dirname(file), path).replace(/(\.js)?$/, '.ts');

/** @type {(file: string, goal: string, seen: Set<string>) => boolean} */
function leadsTo(file, goal, seen) {
  if (file === goal) return true;
  if (seen.has(file) || !existsSync(file)) return false;
  seen.add(file);
  const paths = readFileSync(file, 'utf8').matchAll(RELATIVE_IMPORT);
  return [...paths].some(([, path]) => leadsTo(resolved(file, path), goal, seen));
}

/** @type {(file: string, target: string, context: Context) => boolean} */
function runsUpward(file, target, { cwd, options }) {
  return Object.entries(options[0]).some(([root, /** @type {string[]} */ layers]) => {
    const names = [file, target].map((path) => relative(join(cwd, root), path).split(sep)[0]);
    const [from, to] = names.map((name) =>
      layers.findIndex((/** @type {string} */ layer) => layer.split(' ').includes(name)),
    );
    const areUnderRoot = !names.includes('..');
    const runsDownward = from >= 0 && from < to;
    return areUnderRoot && names[0] !== names[1] && !runsDownward;
  });
}

/** @type {(message: string, isFault: typeof runsUpward) => import('eslint').Rule.RuleModule} */
const rule = (message, isFault) => ({
  meta: { schema: false },
  create: (context) => ({
    'Literal.source[value=/^[.]/]': (/** @type {import('estree').Literal} */ node) => {
      const { filename } = context;
      if (isFault(filename, resolved(filename, String(node.value)), context))
        context.report({ node, message });
    },
  }),
});

export const imports = {
  rules: {
    downward: rule('this import does not run down the layers', runsUpward),
    'no-circle': rule('this import leads back here', (file, to) => leadsTo(to, file, new Set())),
  },
};
