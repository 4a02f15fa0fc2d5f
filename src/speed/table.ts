// A run of the benchmark as a table, beside a saved run if there is one.

import type { Result, Run } from './run.js';

/** Even two runs whose rounds all agree can differ by this factor, through the layout of their memory. */
const MIN_DIFFERENCE = 1.05;

const VARIANT_LABELS: Partial<Record<string, string>> = { simd: 'SIMD', javascript: 'JavaScript' };

/** To three digits, in the largest of the units that leaves at least 1. Each is 1000 of the last. */
function inUnits(x: number, units: string[]): string {
  const rounded = Number(x.toPrecision(3));
  const power = Math.min(Math.max(Math.floor(Math.log10(rounded) / 3), 0), units.length - 1);
  const amount = rounded / 1000 ** power;
  return `${amount < 100 ? amount.toPrecision(3) : Math.round(amount)} ${units[power]}`;
}

export function timeText(seconds: number): string {
  return inUnits(seconds * 1e9, ['ns', 'µs', 'ms', 's']);
}

/** Half the distance from the least to the greatest, as a percentage of their `middle`. */
export function spreadText(samples: number[], middle: number): string {
  const range = Math.max(...samples) - Math.min(...samples);
  return `±${Math.round((50 * range) / middle)}%`;
}

function rateText({ values, seconds }: Result): string {
  return values === null ? '' : inUnits(values / seconds, [' ', 'k', 'M', 'G']);
}

function find({ results }: Run, workload: string, variant: string): Result | undefined {
  return results.find((result) => result.workload === workload && result.variant === variant);
}

function gainText(run: Run, { workload, variant, seconds }: Result): string {
  const scalar = variant === 'simd' ? find(run, workload, 'scalar') : undefined;
  return scalar ? `${(scalar.seconds / seconds).toFixed(2)}×` : '';
}

/** Whether every round of one is clearly quicker than every round of the other. */
function beats(one: Result, other: Result): boolean {
  return MIN_DIFFERENCE * Math.max(...one.rounds) < Math.min(...other.rounds);
}

function comparedCells(result: Result, saved: Run): [ratio: string, verdict: string] {
  const old = find(saved, result.workload, result.variant);
  if (!old) return ['', 'not in that run'];
  const ratio = `${Number((result.seconds / old.seconds).toPrecision(3))}×`;
  if (beats(result, old)) return [ratio, 'faster'];
  return [ratio, beats(old, result) ? 'slower' : 'within the noise'];
}

/** The two columns of names and the verdict stand to the left, and the figures to the right. */
function aligned(rows: string[][]): string[] {
  const widths = rows[0].map((_, j) => Math.max(...rows.map((row) => row[j].length)));
  const padded = (cell: string, j: number): string =>
    j < 2 || j > 6 ? cell.padEnd(widths[j]) : cell.padStart(widths[j]);
  return rows.map((row) => row.map(padded).join('  ').trimEnd());
}

function headerOf(run: Run): string[] {
  return [
    `coprime-pairs ${run.package}, workloads ${run.workloadsVersion}, ${run.date.slice(0, 10)}`,
    `  engine     ${run.engine}`,
    `  system     ${run.system}`,
    `  processor  ${run.processor}`,
  ];
}

export function tableOf(run: Run, saved?: Run): string {
  const titles = ['workload', 'runs on', 'time', 'values/s', 'spread', 'SIMD gain'];
  const rows = run.results.map((result) => [
    result.workload,
    VARIANT_LABELS[result.variant] ?? result.variant,
    timeText(result.seconds),
    rateText(result),
    spreadText(result.rounds, result.seconds),
    gainText(run, result),
    ...(saved ? comparedCells(result, saved) : []),
  ]);
  const header = headerOf(run);
  if (saved) {
    titles.push('time/saved', 'verdict');
    header.push(`against ${headerOf(saved).join('\n')}`);
  }
  return `${[...header, '', ...aligned([titles, ...rows])].join('\n')}\n`;
}
