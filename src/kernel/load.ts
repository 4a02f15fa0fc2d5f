// Compiles the kernel once and makes instances of it. No other file may import the loader.

import { instantiateSync } from '@assemblyscript/loader';
import { ABI_VERSION } from '../../assembly/constants/abi.js';
import type { Abi } from './abi.js';
import { bestBuild, compileBestBuild } from './embedded.js';
import { InstanceShortage, rangeError, traced, typeError } from './errors.js';

const KERNEL = ONE_PRIME ? 'one-prime' : 'kernel';

let compiled: WebAssembly.Module | undefined;
/** The module that `init` was given, if any. An instance of any other is out of date. */
export let chosenModule: object | undefined;

/** Advice about Node would only puzzle a browser's user. */
function inNode(advice: string): string | undefined {
  return (globalThis as Partial<typeof globalThis>).process?.versions?.node && advice;
}

/** The header alone. */
const EMPTY_MODULE = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0);

/** A content security policy forbids every module, and applies only in a page or its workers. */
function isForbiddenByPolicy(): boolean {
  if (!('isSecureContext' in globalThis && 'location' in globalThis)) return false;
  try {
    new WebAssembly.Module(EMPTY_MODULE);
    return false;
  } catch {
    return true;
  }
}

function whyNot(): string {
  if (typeof WebAssembly === 'undefined')
    return `This host has none${inNode(', as under node --jitless') ?? ''}`;
  if (isForbiddenByPolicy())
    return "Under a content security policy, add 'wasm-unsafe-eval' to script-src";
  return (
    'A bundler may have damaged the kernel, or the host may compile only imported modules and ' +
    'need the export condition workerd or edge-light'
  );
}

function cannotRun(cause: unknown): Error {
  return traced(
    new Error(
      `coprime-pairs could not start WebAssembly. ${whyNot()}; coprime-pairs/reference needs no ` +
        `WebAssembly. (${String(cause)})`,
      { cause },
    ),
  );
}

function noInstance(cause: unknown): Error {
  const remedy =
    inNode(
      'Each instance takes about 10 GB of address space, which a limit such as ulimit -v forbids: ' +
        'raise the limit, or start Node with --disable-wasm-trap-handler',
    ) ?? 'This host allows a limited number of instances at once, and all are in use';
  return traced(
    new InstanceShortage(
      `coprime-pairs could not reserve memory for WebAssembly. ${remedy}. (${String(cause)})`,
      { cause },
    ),
  );
}

/** Told by its text, since a RangeError can be another realm's, and Firefox throws none. */
const HOST_IS_OUT_OF_MEMORY = /^RangeError|out of memory/;

function load(given?: WebAssembly.Module): WebAssembly.WebAssemblyInstantiatedSource {
  try {
    const source = given ?? bestBuild();
    const module = isModule(source) ? source : new WebAssembly.Module(source);
    // The loader would be a tenth of the light entry, and the kernel needs none of its helpers.
    return ONE_PRIME
      ? { module, instance: new WebAssembly.Instance(module) }
      : instantiateSync(module, {});
  } catch (error) {
    throw HOST_IS_OUT_OF_MEMORY.test(String(error)) ? noInstance(error) : cannotRun(error);
  }
}

export function instantiate(): Abi {
  const { module, instance } = load(compiled);
  compiled = module;
  // The instance's own exports, since the loader's wrappers are only for managed objects.
  return instance.exports as unknown as Abi;
}

/** For a worker to be sent. */
export function compiledModule(): object {
  compiled ??= load().module;
  return compiled;
}

/** Compiles without blocking, unless that has been done. */
export async function compile(): Promise<void> {
  if (compiled !== undefined) return;
  try {
    const module = await compileBestBuild();
    compiled ??= module;
  } catch (error) {
    throw cannotRun(error);
  }
}

/** By tag, which holds across realms. */
function isModule(value: unknown): value is WebAssembly.Module {
  return Object.prototype.toString.call(value) === '[object WebAssembly.Module]';
}

function isOurs(module: WebAssembly.Module): boolean {
  const [stamp = []] = WebAssembly.Module.customSections(module, 'coprime-pairs');
  return String.fromCharCode(...new Uint8Array(stamp)) === `${KERNEL} ${KERNEL_STAMP}`;
}

/** Makes later instances from the caller's module. For another release's kernel, ours serves. */
export function adopt(module: unknown): void {
  if (typeof WebAssembly === 'undefined') throw cannotRun('WebAssembly is not defined');
  if (!isModule(module)) {
    throw typeError(
      `module must be a WebAssembly.Module compiled from coprime-pairs/${KERNEL}.wasm; got ${typeof module}`,
    );
  }
  if (isOurs(module)) {
    compiled = module;
    chosenModule = module;
    return;
  }
  const standsAlone = WebAssembly.Module.imports(module).length === 0;
  const exports = standsAlone ? load(module).instance.exports : {};
  const version = exports.abiVersion;
  if (typeof version !== 'function' || (version as () => unknown)() !== ABI_VERSION) {
    throw rangeError(
      `module must be this package's kernel, with ABI version ${ABI_VERSION}; got another module`,
    );
  }
}
