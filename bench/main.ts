// npm run bench [-- suite …]: prints a table of ratios, and writes it to build/bench.json.

import { writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import type { Row, Suite } from './measure.js';
import { command } from './suites/command.js';
import { hosts } from './suites/hosts.js';
import { limits } from './suites/limits.js';
import { map } from './suites/map.js';
import { onePrime } from './suites/one-prime.js';
import { questions } from './suites/questions.js';
import { rivals } from './suites/rivals.js';
import { scaling } from './suites/scaling.js';
import { sets } from './suites/sets.js';
import { sweep } from './suites/sweep.js';

const USUAL: Record<string, Suite> = { 'one-prime': onePrime, sets, questions, rivals, command };
const SUITES: Record<string, Suite> = { ...USUAL, sweep, map, hosts, scaling, limits };

function figure(x: number): string {
  return String(Number(x.toPrecision(3)));
}

function ratio(x: number): string {
  return `${figure(x)}× its time`;
}

function line({ work, baseline, value, unit, target, milliseconds, note }: Row): string {
  const show = (x?: number): string =>
    x === undefined ? '' : unit ? `${figure(x)} ${unit}` : ratio(x);
  const verdict = value !== undefined && target !== undefined && value > target ? 'MISSED' : '';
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

const asked = process.argv.slice(2);
const names = asked.includes('all')
  ? Object.keys(SUITES)
  : asked.length > 0
    ? asked
    : Object.keys(USUAL);
const unknown = names.find((name) => !Object.hasOwn(SUITES, name));
if (unknown !== undefined)
  throw new Error(`the suites are all, ${Object.keys(SUITES).join(', ')}; got ${unknown}`);

const machine = { cpu: cpus()[0].model, cores: cpus().length, node: process.version };
const results: Record<string, Row[]> = {};
console.log(`${machine.cpu}, ${machine.cores} cores, Node ${machine.node}`);
for (const name of names) {
  console.log(`\n${name.padEnd(59)}time  ${'baseline'.padEnd(32)}${'measured'.padEnd(22)}target`);
  results[name] = [];
  for await (const row of SUITES[name]()) {
    results[name].push(row);
    console.log(line(row));
  }
}
writeFileSync('build/bench.json', `${JSON.stringify({ machine, results }, null, 2)}\n`);
