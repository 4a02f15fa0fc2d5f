// Every small change that can be made to the kernel or its wrapper, and the blocks that lead to each.

import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import ts from 'typescript';

export interface Mutant {
  /** It stays the same while the text of its line does. */
  id: string;
  file: string;
  line: number;
  change: string;
  /** The whole file, changed. */
  source: () => string;
  /** A test reaches the change if it enters one of these. With none, any test may. */
  blocks: number[];
}

interface Code {
  mutants: Mutant[];
  /** The text of each file, by its path. */
  sources: Map<string, string>;
  /** The same with probes: each block sets the byte that has its number. */
  probed: Map<string, string>;
}

const FOLDERS = ['assembly', 'src/api', 'src/engine', 'src/kernel'];
/** The kernel, the wrapper and the tests all read these, so a change there would be made on every side. */
export const SHARED_CONSTANTS = 'assembly/constants';

/** Each of a pair takes the place of the other. */
const SWAPS = ['+ -', '+= -=', '* /', '< <=', '> >=', '== !=', '&& ||', '& |', '&= |=', '<< >>'];
const REPLACEMENTS = new Map([
  ...[...SWAPS, '=== !==', '++ --', 'min max', 'true false'].flatMap((pair): [string, string][] => {
    const [one, other] = pair.split(' ');
    return [
      [one, other],
      [other, one],
    ];
  }),
  ['%', '/'],
  ['^', '|'],
  ['!', ''],
  ['~', ''],
]);
/** Estimates and the measured times in them change only the speed, so no test could catch a change there. */
const NAMES_AN_ESTIMATE = /cost|estimate|_NS$|SECONDS$|^spend$|^slowDown/i;
/** The tests check that the bytes before it stay empty. */
const FIRST_PROBE = 1024;
const INTEGER = /^(0x[\da-f_]+|[\d_]+)n?$/i;

export function digest(...parts: (string | Uint8Array)[]): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(part);
  return hash.digest('hex').slice(0, 8);
}

export function isInKernel(file: string): boolean {
  return file.startsWith('assembly/');
}

/** runner.js defines PROBES. */
function probeFor(file: string, block: number): string {
  return isInKernel(file) ? `store<u8>(${block}, 1);` : `PROBES[${block}] = 1;`;
}

function isEstimate(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isSourceFile(node)) return node.fileName.endsWith('/cost.ts');
  if (ts.isFunctionLike(node) || ts.isVariableDeclaration(node))
    return NAMES_AN_ESTIMATE.test(node.name?.getText() ?? '');
  if (ts.isExpressionStatement(node)) return isEstimate(node.expression);
  if (ts.isCallExpression(parent) && parent.expression.getText() === 'tryEnterUnit') return true;
  return ts.isCallExpression(node) && NAMES_AN_ESTIMATE.test(node.expression.getText());
}

/** The texts that may stand for a node. */
function replacementsOf(node: ts.Node): string[] {
  const text = node.getText();
  const isJump = ts.isBreakOrContinueStatement(node) || text === 'return;';
  if (ts.isExpressionStatement(node) || isJump) return [';'];
  if (ts.isNumericLiteral(node) || ts.isBigIntLiteral(node)) {
    if (!INTEGER.test(text)) return [`(2 * ${text})`];
    const value = BigInt(text.replace(/[_n]/g, ''));
    const suffix = ts.isBigIntLiteral(node) ? 'n' : '';
    return [`${value === 1n ? 0n : value + 1n}${suffix}`];
  }
  const isBracket = ['<', '>'].includes(text) && !ts.isBinaryExpression(node.parent);
  const replacement = REPLACEMENTS.get(text);
  if (replacement === undefined || isBracket || node.getChildCount() > 0) return [];
  return [replacement];
}

export function readCode(): Code {
  const mutants: Mutant[] = [];
  const sources = new Map<string, string>();
  const probed = new Map<string, string>();
  let nextProbe = FIRST_PROBE;

  function readFile(file: string): void {
    const text = readFileSync(file, 'utf8');
    const lines = text.split('\n');
    const tree = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
    const blocksOfFile: number[] = [];
    const repeats = new Map<string, number>();
    let withProbes = '';
    let copied = 0;

    function add(node: ts.Node, replacement: string, blocks: number[]): void {
      const start = node.getStart();
      const { line, character } = tree.getLineAndCharacterOfPosition(start);
      const name = `${file} ${lines[line]} ${character} ${node.kind}`;
      repeats.set(name, (repeats.get(name) ?? 0) + 1);
      const before = lines[line].slice(0, character).trimStart();
      const after = text.slice(node.end).split('\n', 1)[0];
      const original = node.getText().replace(/\s+/g, ' ');
      mutants.push({
        id: digest(`${name} ${repeats.get(name)}`),
        file,
        line: line + 1,
        change: `${before}«${original} → ${replacement}»${after}`,
        source: () => `${text.slice(0, start)} ${replacement} ${text.slice(node.end)}`,
        blocks,
      });
    }

    function visit(node: ts.Node, blocks: number[]): void {
      if (isEstimate(node) || ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return;
      if (ts.isJSDoc(node) || ts.isPartOfTypeNode(node)) return;
      let inner = blocks;
      // A block outside any function runs when an instance is made, which is mostly before the tests.
      if (ts.isBlock(node) && ts.findAncestor(node, ts.isFunctionLike)) {
        inner = [nextProbe];
        nextProbe++;
        blocksOfFile.push(...inner);
        const inside = node.getStart() + 1;
        withProbes += `${text.slice(copied, inside)} ${probeFor(file, inner[0])}`;
        copied = inside;
      }
      const isForOtherFiles = ts.isVariableStatement(node) && node.modifiers !== undefined;
      if (isForOtherFiles) inner = [];
      for (const replacement of replacementsOf(node)) add(node, replacement, inner);
      for (const child of node.getChildren()) visit(child, inner);
    }

    visit(tree, blocksOfFile);
    sources.set(file, text);
    probed.set(file, withProbes + text.slice(copied));
  }

  for (const folder of FOLDERS) {
    for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort()) {
      const file = `${folder}/${name.replaceAll('\\', '/')}`;
      if (file.endsWith('.ts') && !file.startsWith(SHARED_CONSTANTS)) readFile(file);
    }
  }
  return { mutants, sources, probed };
}
