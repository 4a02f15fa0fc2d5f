import type { Command } from 'commander';
import { reduceEquation, solveRemainder } from '../../api/solve.js';
import { euclideanSequences, gcd } from '../../reference/remainder.js';
import { writeText } from '../formats/names.js';
import { finish, type SharedOptions } from '../options.js';
import { writeLines } from '../output/write.js';
import { integerOf } from '../words.js';

function* euclideanTable(k: bigint, a0: bigint, b0: bigint): Generator<string> {
  const { a, b } = euclideanSequences(k, a0, b0);
  const width = Math.max(String(k).length, 4) + 2;
  const row = (cells: (string | number | bigint)[]): string =>
    cells
      .map((cell) => String(cell).padStart(width))
      .join('')
      .trimEnd();
  yield* ['', `Euclidean table for δ_${k}(${a0}x) = ${b0}`, row(['n', 'a(n)', 'b(n)'])];
  for (const [n, term] of a.entries()) yield row([n, term, n === 0 ? '' : b[n - 1]]);
}

function* report(a: bigint, b: bigint, c: bigint, k: bigint): Generator<string> {
  const solutions = solveRemainder(a, b, c, k);
  const reduced = reduceEquation(a, b, c, k);
  yield `δ_${k}(${a}x ${b < 0n ? '-' : '+'} ${b < 0n ? -b : b}) = ${c}`;
  if (solutions === null || reduced === undefined) {
    yield `no solution: gcd(a, k) = ${gcd(a, k)} does not divide c - b = ${c - b}`;
    return;
  }
  yield `x = ${solutions.minimal} + ${solutions.step}t for every integer t`;
  yield `minimal solution: ${solutions.minimal}`;
  yield `solutions from 0 to ${k - 1n}: ${solutions.count}`;
  if (reduced.k0 > 1n) yield* euclideanTable(reduced.k0, reduced.a0, reduced.b0);
}

async function solve(
  A: string,
  B: string,
  C: string,
  K: string,
  options: SharedOptions,
): Promise<void> {
  const [a, b, c, k] = [A, B, C, K].map(integerOf);
  await writeText(options.output, (write) => writeLines(write, report(a, b, c, k)));
}

export function addSolve(program: Command): void {
  const command = program
    .command('solve')
    .description(
      "solve δ_K(Ax + B) = C, with the paper's Euclidean table; δ_K is the remainder modulo K",
    );
  finish(command.arguments('<A> <B> <C> <K>'), ['output'], ['5 0 4 13', '6 1 0 101']).action(solve);
}
