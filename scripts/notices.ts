// The licences of the packages that are bundled into the build.

import { readdirSync, readFileSync } from 'node:fs';
import type { Metafile } from 'esbuild';

/** The group is the name of the package, with its scope if it has one. */
const PACKAGE_IN_PATH = /node_modules\/((?:@[^/]+\/)?[^/]+)/;

/** The loader ships no licence file; it has that of its repository, as the compiler does. */
function licenceOf(name: string): string {
  const folder = `node_modules/${name === '@assemblyscript/loader' ? 'assemblyscript' : name}`;
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  if (file === undefined) throw new Error(`${name} has no licence file to pass on`);
  return readFileSync(`${folder}/${file}`, 'utf8');
}

export function notices(bundles: Metafile[]): string {
  const inputs = bundles.flatMap((bundle) => Object.keys(bundle.inputs));
  const names = new Set(inputs.flatMap((path) => PACKAGE_IN_PATH.exec(path)?.[1] ?? []));
  return [...names]
    .sort()
    .map((name) => `${name}\n\n${licenceOf(name)}`)
    .join(`\n${'-'.repeat(80)}\n`);
}
