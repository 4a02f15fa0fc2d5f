// Writes the type declarations: the compiler's, with the edits that editors and older compilers need.
// Each edit fails the build if its pattern no longer matches.

import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { noMatch, replaceOrFail } from './replace.js';
import { runTool } from './run-tool.js';

const FOLDER = 'build/types';

/** The modules whose public functions have overloads. */
const OVERLOADED = ['api/blocking', 'api/counting', 'parallel/index', 'engine/calls/allocate'];
/** The start of a function's declaration. The group is the comment above it, if it has one. */
const FUNCTION_START = /^(\/\*\*(?:(?!\*\/).)*\*\/\n)?export declare function/gms;

// The two ways in which a comment offers more than one prime. Its lines may break at some of the spaces.
const LIST_OR_GOLDBACH = /,[\s*]+a[\s*]+list of primes,[\s*]+or `'goldbach'`/g;
const LIST_AND_ADVICE = /,[\s*]+or[\s*]+a[\s*]+list of primes\..*?instead/gs;

/** The type argument in `Uint32Array<ArrayBuffer>` and its like. */
const BUFFER_ARGUMENT = /(?<=\dArray)<(Shared)?ArrayBuffer(Like)?>/g;
/** An import of another of our modules. The group is its path, without the extension. */
const RELATIVE_IMPORT = /(?:from |import\()['"](\..*?)\.js['"]/g;
/** The path of a source file. The group is the name of its module. */
const SOURCE_PATH = /^src\/(.*)\.ts$/g;

type Edit = [pattern: string | RegExp, replacement: string];

function fileOf(module: string): string {
  return `${FOLDER}/src/${module}.d.ts`;
}

function allFiles(): string[] {
  const names = readdirSync(FOLDER, { recursive: true, encoding: 'utf8' });
  return names.filter((name) => name.endsWith('.d.ts')).map((name) => join(FOLDER, name));
}

/** An editor shows the comment of the overload that matched, and the source has it only on the first. */
function repeatCommentOnOverloads(module: string): void {
  const file = fileOf(module);
  const text = readFileSync(file, 'utf8');
  let lastComment = '';
  const edited = text.replace(FUNCTION_START, (_, comment?: string) => {
    lastComment = comment ?? lastComment;
    return `${lastComment}export declare function`;
  });
  if (edited === text) throw noMatch('an overload below a comment', file);
  writeFileSync(file, edited);
}

function writeEdited(from: string, to: string, edits: Edit[]): void {
  let text = readFileSync(fileOf(from), 'utf8');
  for (const [pattern, replacement] of edits)
    text = replaceOrFail(text, pattern, replacement, fileOf(from));
  writeFileSync(fileOf(to), text);
}

/** The light entry has the main entry's signatures, but takes one prime and has a kernel of its own. */
function narrowLightTypes(): void {
  writeEdited('api/counting', 'api/one-prime', [
    ['primes: Primes | Iterable<Sum>', 'primes: Sum'],
    [LIST_OR_GOLDBACH, ''],
    [LIST_AND_ADVICE, ''],
  ]);
  writeEdited('engine/calls/setup', 'engine/calls/one-prime-setup', [
    ['kernel.wasm', 'one-prime.wasm'],
  ]);
  writeEdited('one-prime', 'one-prime', [
    ['api/counting', 'api/one-prime'],
    [
      'export { allocate, init }',
      "export { init } from './engine/calls/one-prime-setup.js';\nexport { allocate }",
    ],
  ]);
}

/** Only the inner declarations name an array's buffer, which no TypeScript before 5.7 can read. */
function dropBufferArguments(): void {
  let hasMatched = false;
  for (const file of allFiles()) {
    const text = readFileSync(file, 'utf8');
    const edited = text.replace(BUFFER_ARGUMENT, '');
    if (edited !== text) hasMatched = true;
    writeFileSync(file, edited);
  }
  if (!hasMatched) throw noMatch(BUFFER_ARGUMENT, FOLDER);
}

function importsOf(file: string): string[] {
  const matches = readFileSync(file, 'utf8').matchAll(RELATIVE_IMPORT);
  return Array.from(matches, ([, path]) => join(dirname(file), `${path}.d.ts`));
}

/** Removes the declarations that none of the files in `roots` leads to. */
function removeUnreached(roots: string[]): void {
  const reached = new Set(roots);
  // A loop over a set also visits what is added to it on the way.
  for (const file of reached) {
    for (const imported of importsOf(file)) reached.add(imported);
  }
  if (reached.size === roots.length) throw noMatch(RELATIVE_IMPORT, "the entries' declarations");
  for (const file of allFiles()) {
    if (!reached.has(file)) rmSync(file);
  }
}

/**
 * `entries` has the source file of each entry, by its name. One set of declarations, marked as
 * CommonJS, serves both `require` and `import`.
 */
export async function writeDeclarations(entries: Record<string, string>): Promise<void> {
  rmSync(FOLDER, { recursive: true, force: true });
  await runTool('typescript/bin/tsc', '--project', 'tsconfig.types.json');
  for (const module of OVERLOADED) repeatCommentOnOverloads(module);
  narrowLightTypes();
  dropBufferArguments();
  writeFileSync(`${FOLDER}/package.json`, '{ "type": "commonjs" }\n');
  const roots: string[] = [];
  for (const [name, source] of Object.entries(entries)) {
    const module = replaceOrFail(source, SOURCE_PATH, '$1', `the path ${source}`);
    const text = `export * from './types/src/${module}.js';\n`;
    for (const extension of ['d.ts', 'd.cts']) writeFileSync(`build/${name}.${extension}`, text);
    roots.push(join(fileOf(module)));
  }
  removeUnreached(roots);
}
