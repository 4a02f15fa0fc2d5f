// Measures the tests: makes one small change at a time to the code, and lists those that none catches.

import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { digest, isInKernel, type Mutant, readCode } from './mutants.js';
import { bundlePath, bundleTests, compile, install, Runner, type Test } from './scratch.js';

const USAGE = `Usage: npm run mutate -- COUNT SEED [ONLY...]
Each ONLY is the id of a mutant, or the start of a path such as src or assembly/sets/period.`;
const CACHE = 'node_modules/.cache/mutate';
const UNCHANGED_LIMIT_MILLISECONDS = 600_000;
/** A test hangs if it takes this many times as long as on the unchanged code, and the grace. */
const HANG_FACTOR = 5;
const GRACE_MILLISECONDS = 5000;

/** Runs a file on the unchanged code, which must pass, to learn what each test reaches. */
async function survey(file: string, codeDigest: string): Promise<Test[]> {
  const kept = `${CACHE}/${digest(codeDigest, readFileSync(bundlePath(file)))}.${file}.json`;
  if (existsSync(kept)) return JSON.parse(readFileSync(kept, 'utf8')) as Test[];
  console.error(`Running ${file} on the unchanged code`);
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

const { mutants, sources, probed } = readCode();
const drawn = mutants
  .filter(({ id, file }) => only.length === 0 || only.some((x) => x === id || file.startsWith(x)))
  .map((mutant) => ({ mutant, rank: digest(`${seed} ${mutant.id}`) }))
  .sort((a, b) => parseInt(a.rank, 16) - parseInt(b.rank, 16));
if (drawn.length === 0) throw new Error(`No mutant has the id or path ${only.join(' or ')}`);

const unchanged = await compile(sources);
const withProbes = await compile(probed);
if (!unchanged || !withProbes) throw new Error('The unchanged kernel does not compile');
const files = await bundleTests(probed);
install(withProbes, { hasProbes: true });
const tests: Test[] = [];
for (const file of files) tests.push(...(await survey(file, digest(...probed.values()))));
tests.sort((a, b) => a.milliseconds - b.milliseconds);

/** False if the mutant does not compile, or changes only code that another build has. */
async function tryInstall(mutant: Mutant, unchangedKernel: Uint8Array): Promise<boolean> {
  const texts = new Map(sources).set(mutant.file, mutant.source());
  const kernel = isInKernel(mutant.file) ? await compile(texts) : unchangedKernel;
  if (!kernel) return false;
  if (isInKernel(mutant.file) && Buffer.compare(kernel, unchangedKernel) === 0) return false;
  install(kernel);
  return bundleTests(texts).then(
    () => true,
    () => false,
  );
}

const survivors: Mutant[] = [];
let tried = 0;
for (const { mutant } of drawn) {
  if (tried === Number(count)) break;
  if (!(await tryInstall(mutant, unchanged))) continue;
  tried++;
  const reaching = tests.filter((test) => reaches(test, mutant));
  // A test can also use what an earlier one of its file has cached, without entering the block.
  const others = tests.filter(
    (test) => !reaching.includes(test) && reaching.some(({ file }) => file === test.file),
  );
  const failure = await firstFailure([...reaching, ...others]);
  if (!failure) survivors.push(mutant);
  console.log(`${tried}. ${describe(mutant)}`);
  console.log(`    ${failure ?? `SURVIVES the ${reaching.length} tests that reach it`}`);
}

console.log(`\nOf ${tried} mutants, ${survivors.length} survived.`);
for (const mutant of survivors) console.log(describe(mutant));
