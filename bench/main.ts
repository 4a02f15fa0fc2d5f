// npm run bench [-- suite … [--against COMMIT]]: prints a table of ratios, and writes it to
// build/bench.json. Against a commit, it fails if a row has stepped back.

import { writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { against } from './against.js';
import { buildAside, loadSuites } from './load.js';
import type { Row } from './measure.js';

const {
  values: { against: commit },
  positionals: asked,
} = parseArgs({ options: { against: { type: 'string' } }, allowPositionals: true });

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
  const { work, baseline, value, unit, target, milliseconds, note } = row;
  function show(x?: number): string {
    if (x === undefined) return '';
    return unit ? `${figure(x)} ${unit}` : ratio(x);
  }
  const mark = commit ? 'STEP BACK' : 'MISSED';
  const verdict = isOver(row) ? mark : '';
  const time = milliseconds === undefined ? '' : `${figure(milliseconds)} ms`;
  const cells = [
    work.padEnd(50),
    time.padStart(11),
    (baseline ?? '').padEnd(30),
    show(value).padEnd(20),
    show(target).padEnd(18),
  ];
  return [...cells, verdict, note].filter(Boolean).join('  ').trimEnd();
}

const { ALL, COMPARABLE, USUAL } = await loadSuites('.', 'ours');
const known = commit ? COMPARABLE : Object.keys(ALL);
const usual = commit ? COMPARABLE : Object.keys(USUAL);
const named = asked.includes('all') ? known : asked;
const names = named.length > 0 ? named : usual;
const unknown = names.find((name) => !known.includes(name));
if (unknown !== undefined)
  throw new Error(`the suites are all, ${known.join(', ')}; got ${unknown}`);
const other = commit && (await loadSuites(buildAside(commit), 'theirs')).ALL;
const control = commit && (await loadSuites(buildAside(commit), 'control')).ALL;

const machine = { cpu: cpus()[0].model, cores: cpus().length, node: process.version };
const results: Record<string, Row[]> = {};
console.log(`${machine.cpu}, ${machine.cores} cores, Node ${machine.node}`);
for (const name of names) {
  console.log(`\n${name.padEnd(59)}time  ${'baseline'.padEnd(32)}${'measured'.padEnd(22)}target`);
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
