// Makes inputs.json, by giving every generated file to the reader of each release.
//
//   npm run record-inputs -- [--built FOLDER] [--check COUNT]
//
// The releases are built in build/against, unless FOLDER has a built checkout of each, named by its
// commit. With --check nothing is written: the first COUNT files of each generator are read by the
// releases that the record names, and must give the bits that it holds.

import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { buildAside } from '../../bench/load.js';
import { DEFINES } from '../../scripts/stamp.js';
import { generate } from '../cli/input/generator.js';
import { generateShape } from '../cli/input/shapes.js';

const RECORD = join(import.meta.dirname, 'inputs.json');
const GENERATORS = {
  layouts: { make: generate, files: 12_000 },
  shapes: { make: generateShape, files: 3000 },
};
/** The test reads every file or every thirtieth, and has a digest of their texts for each case. */
const STRIDES = [1, 30];

// Each of these modules gives a release's reader the same signature, `readSums(path, column)`.
const TAKES_COLUMN = "export { readSums } from './sums.js';";
const TAKES_HINTS = `import { parseHints } from './hints.js';
  import { readSums as read } from './sums.js';
  export const readSums = (path, column) => read(path, parseHints({ column }), () => {});`;
const RELEASES = {
  ff00452: TAKES_COLUMN,
  5555394: TAKES_COLUMN,
  d054ec5: TAKES_HINTS,
  eaf388d: TAKES_HINTS,
  '77184b9': TAKES_HINTS,
};

/** A reader needs neither the kernel nor a worker, and its notes would flood the terminal. */
const UNNEEDED = /^embedded:|\.wasm$|\/progress\.js$/;
const standIns = {
  name: 'stand-ins',
  setup(bundler) {
    bundler.onResolve({ filter: UNNEEDED }, ({ path }) => ({
      path,
      namespace: 'stand-in',
    }));
    bundler.onLoad({ filter: /^/, namespace: 'stand-in' }, () => ({
      contents: 'export default []; export function note() {} export function noteOnce() {}',
    }));
  },
};

const scratch = mkdtempSync(join(tmpdir(), 'record-inputs-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

/** The reader is bundled from the release's own source and packages, so that it runs in this process. */
async function loadReader(commit, builtFolder) {
  const checkout = builtFolder === undefined ? buildAside(commit) : join(builtFolder, commit);
  const outfile = join(scratch, `${commit}.cjs`);
  await build({
    stdin: { contents: RELEASES[commit], resolveDir: resolve(checkout, 'src/cli/input') },
    bundle: true,
    platform: 'node',
    define: DEFINES,
    plugins: [standIns],
    logLevel: 'error',
    outfile,
  });
  return createRequire(import.meta.url)(outfile).readSums;
}

async function readsRightly(readSums, path, { column, sums }) {
  const batches = [];
  try {
    for await (const batch of readSums(path, column)) batches.push(batch.sums);
  } catch (error) {
    // A release refuses a file by a RangeError. Any other error may be a fault of this script.
    if (error instanceof RangeError) return false;
    throw error;
  }
  return batches.flat().join(' ') === sums;
}

/** Bit i says whether any of the readers reads file i rightly. */
async function bitsOf(readers, make, count) {
  const path = join(scratch, 'input.txt');
  const bits = Buffer.alloc(Math.ceil(count / 8));
  for (let seed = 0; seed < count; seed++) {
    const file = make(seed);
    writeFileSync(path, file.text);
    for (const readSums of readers) {
      if (await readsRightly(readSums, path, file)) bits[seed >> 3] |= 1 << (seed & 7);
    }
  }
  return bits;
}

function bitAt(bits, seed) {
  return (bits[seed >> 3] >> (seed & 7)) & 1;
}

function digestOf({ make, files }, stride) {
  const hash = createHash('sha256');
  for (let seed = 0; seed < files; seed += stride) hash.update(make(seed).text);
  return hash.digest('hex');
}

async function loadReaders(commits, builtFolder) {
  const readers = [];
  for (const commit of commits) readers.push(await loadReader(commit, builtFolder));
  return readers;
}

async function writeRecord(builtFolder) {
  const record = { releases: Object.keys(RELEASES) };
  const readers = await loadReaders(record.releases, builtFolder);
  for (const [name, generator] of Object.entries(GENERATORS)) {
    const { make, files } = generator;
    const digests = STRIDES.map((stride) => [stride, digestOf(generator, stride)]);
    const bits = await bitsOf(readers, make, files);
    record[name] = {
      files,
      digests: Object.fromEntries(digests),
      readRightly: bits.toString('base64'),
    };
  }
  const { format } = await import('prettier');
  writeFileSync(RECORD, await format(JSON.stringify(record, null, 2), { parser: 'json' }));
}

async function checkRecord(builtFolder, count) {
  if (!Number.isInteger(count) || count < 1) throw new RangeError('--check takes a count from 1');
  const record = JSON.parse(readFileSync(RECORD, 'utf8'));
  const readers = await loadReaders(record.releases, builtFolder);
  for (const [name, { make, files }] of Object.entries(GENERATORS)) {
    const seeds = Array.from({ length: Math.min(count, files) }, (_, seed) => seed);
    const found = await bitsOf(readers, make, seeds.length);
    const recorded = Buffer.from(record[name].readRightly, 'base64');
    const differing = seeds.filter((seed) => bitAt(found, seed) !== bitAt(recorded, seed));
    console.log(`${name}: ${differing.length} of ${seeds.length} bits differ`, ...differing);
    if (differing.length > 0) process.exitCode = 1;
  }
}

const { built, check } = parseArgs({
  options: { built: { type: 'string' }, check: { type: 'string' } },
}).values;
if (check === undefined) await writeRecord(built);
else await checkRecord(built, Number(check));
