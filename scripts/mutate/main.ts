// Measures the tests: makes one small change at a time to the kernel, and lists those that none catches.

import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { digest, type Mutant, readKernel } from './mutants.js';
import { bundlePath, bundleTests, compile, install, Runner, type Test } from './scratch.js';

const USAGE = `Usage: npm run mutate -- COUNT SEED [ONLY...]
Each ONLY is the id of a mutant, or the start of a path such as assembly/sets/period.`;
const CACHE = 'node_modules/.cache/mutate';
const UNCHANGED_LIMIT_MILLISECONDS = 600_000;
/** A test hangs if it takes this many times as long as on the unchanged kernel, and the grace. */
const HANG_FACTOR = 5;
const GRACE_MILLISECONDS = 5000;

/** Runs a file on the unchanged kernel, which must pass, to learn what each test reaches. */
async function survey(file: string, kernel: Uint8Array): Promise<Test[]> {
  const kept = `${CACHE}/${digest(kernel, readFileSync(bundlePath(file)))}.${file}.json`;
  if (existsSync(kept)) return JSON.parse(readFileSync(kept, 'utf8')) as Test[];
  console.error(`Running ${file} on the unchanged kernel`);
  const runner = new Runner();
  const tests: Test[] = [];
  for (;;) {
    const test = await runner.run(file, tests.length, UNCHANGED_LIMIT_MILLISECONDS);
    if (!test) break;
    tests.push(test);
  }
  await runner.close();
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(kept, JSON.stringify(tests));
  return tests;
}

/** How the first test to fail did so, if any does. */
async function firstFailure(tests: Test[]): Promise<string | undefined> {
  const runner = new Runner();
  try {
    for (const { file, index, title, milliseconds } of tests) {
      try {
        await runner.run(file, index, GRACE_MILLISECONDS + HANG_FACTOR * milliseconds);
      } catch (error) {
        const verb = (error as Error).name === 'AbortError' ? 'hangs' : 'fails';
        return `${verb} in ${file}: ${title}`;
      }
    }
    return undefined;
  } finally {
    await runner.close();
  }
}

function reaches(test: Test, { blocks }: Mutant): boolean {
  return blocks.length === 0 || blocks.some((block) => test.blocks.includes(block));
}

function describe({ id, file, line, change }: Mutant): string {
  return `${id} ${file}:${line}  ${change}`;
}

const [count, seed, ...only] = process.argv.slice(2);
if (!/^[1-9]\d*$/.test(count) || !seed) {
  console.error(USAGE);
  process.exit(2);
}

const { mutants, sources, probed } = readKernel();
const drawn = mutants
  .filter(({ id, file }) => only.length === 0 || only.some((x) => x === id || file.startsWith(x)))
  .map((mutant) => ({ mutant, rank: digest(`${seed} ${mutant.id}`) }))
  .sort((a, b) => parseInt(a.rank, 16) - parseInt(b.rank, 16));
if (drawn.length === 0) throw new Error(`No mutant has the id or path ${only.join(' or ')}`);

const unchanged = await compile(sources);
const withProbes = await compile(probed);
if (!unchanged || !withProbes) throw new Error('The unchanged kernel does not compile');
const files = await bundleTests();
install(withProbes, { hasProbes: true });
const tests: Test[] = [];
for (const file of files) tests.push(...(await survey(file, withProbes)));
tests.sort((a, b) => a.milliseconds - b.milliseconds);

const survivors: Mutant[] = [];
let tried = 0;
for (const { mutant } of drawn) {
  if (tried === Number(count)) break;
  const binary = await compile(new Map(sources).set(mutant.file, mutant.source()));
  // A change to code that only another build has leaves this one as it was.
  if (!binary || Buffer.compare(binary, unchanged) === 0) continue;
  tried++;
  install(binary);
  const reaching = tests.filter((test) => reaches(test, mutant));
  const failure = await firstFailure(reaching);
  if (!failure) survivors.push(mutant);
  console.log(`${tried}. ${describe(mutant)}`);
  console.log(`    ${failure ?? `SURVIVES the ${reaching.length} tests that reach it`}`);
}

console.log(`\nOf ${tried} mutants, ${survivors.length} survived.`);
for (const mutant of survivors) console.log(describe(mutant));
