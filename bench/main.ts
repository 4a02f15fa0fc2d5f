// npm run bench [-- suite … [--against COMMIT]]: prints a table of ratios, and writes it to
// build/bench.json. Against a commit, it fails if a row has stepped back.

import { writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { timeText } from '../src/speed/table.js';
import { against } from './against.js';
import { buildAside, loadSuites } from './load.js';
import type { Row } from './measure.js';
import { works } from './peers.js';

const OPTIONS = { against: { type: 'string' }, help: { type: 'boolean', short: 'h' } } as const;

const { ALL, COMPARABLE, DEFAULT } = await loadSuites('.', 'ours');

const USAGE = `Usage: npm run bench -- [SUITE...] [--against COMMIT]

Prints the time of each row, and its ratio to the time of a baseline. It writes them to build/bench.json too.

  SUITE             one of ${Object.keys(ALL).join(', ')}; or all
                    (default: ${Object.keys(DEFAULT).join(', ')})
  --against COMMIT  race each row against that commit, and fail if one has become slower
                    (for ${COMPARABLE.join(', ')})`;

function refuse(message: string): never {
  console.error(`${message}\n\n${USAGE}`);
  process.exit(2);
}

function readArguments(): { asked: string[]; commit?: string } {
  try {
    const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
    if (!values.help) return { asked: positionals, commit: values.against };
  } catch (error) {
    refuse((error as Error).message);
  }
  console.log(USAGE);
  process.exit();
}

const { asked, commit } = readArguments();

function figure(x: number): string {
  return String(Number(x.toPrecision(3)));
}

function ratio(x: number): string {
  return `${figure(x)}× its time`;
}

function isOver({ value, target }: Row): boolean {
  return value !== undefined && target !== undefined && value > target;
}

function line(row: Row): string {
  const { work, baseline, value, unit, target, milliseconds, spread = '', note } = row;
  function show(x?: number): string {
    if (x === undefined) return '';
    return unit ? `${figure(x)} ${unit}` : ratio(x);
  }
  const mark = commit ? 'STEP BACK' : 'MISSED';
  const verdict = isOver(row) ? mark : '';
  const time = milliseconds === undefined ? '' : timeText(milliseconds / 1000);
  const cells = [
    work.padEnd(50),
    time.padStart(11),
    (baseline ?? '').padEnd(30),
    show(value).padEnd(20),
    spread.padStart(6),
    show(target).padEnd(18),
  ];
  return [...cells, verdict, note].filter(Boolean).join('  ').trimEnd();
}

const known = commit ? COMPARABLE : Object.keys(ALL);
const defaults = commit ? COMPARABLE : Object.keys(DEFAULT);
const named = asked.includes('all') ? known : asked;
const names = named.length > 0 ? named : defaults;
const unknown = names.find((name) => !known.includes(name));
if (unknown !== undefined) refuse(`There is no suite ${unknown}${commit ? ' for --against' : ''}.`);
if (commit && !works('git', 'rev-parse', '--verify', `${commit}^{commit}`))
  refuse(`There is no commit ${commit}.`);
const other = commit && (await loadSuites(buildAside(commit), 'theirs')).ALL;
const control = commit && (await loadSuites(buildAside(commit), 'control')).ALL;

const machine = { cpu: cpus()[0].model, cores: cpus().length, node: process.version };
const results: Record<string, Row[]> = {};
console.log(`${machine.cpu}, ${machine.cores} cores, Node ${machine.node}`);
for (const name of names) {
  console.log(
    `\n${name.padEnd(59)}time  ${'baseline'.padEnd(32)}${'measured'.padEnd(22)}spread  target`,
  );
  results[name] = [];
  const entries =
    other && control ? against(ALL[name], other[name], control[name], commit) : ALL[name]();
  for await (const entry of entries) {
    const row = 'measure' in entry ? entry.measure() : entry;
    results[name].push(row);
    console.log(line(row));
  }
}
writeFileSync('build/bench.json', `${JSON.stringify({ machine, results }, null, 2)}\n`);

const stepsBack = commit ? Object.values(results).flat().filter(isOver) : [];
if (stepsBack.length > 0) {
  console.error(`\nSlower than ${commit}:\n${stepsBack.map(line).join('\n')}`);
  process.exitCode = 1;
}
