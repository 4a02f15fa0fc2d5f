import { readFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

/** The SIMD kernel, not optimised, from sources that have gone through `patch(name, text)`. */
export async function patchedKernel(patch) {
  let binary;
  const args = ['assembly/index.ts', '--target', 'kernel', '--optimizeLevel', '0'];
  const { error, stderr } = await asc.main(args, {
    readFile: (name) => patch(name, readFileSync(name, 'utf8')),
    writeFile: (_, bytes) => void (binary = bytes),
  });
  if (error) throw new Error(String(stderr));
  return new WebAssembly.Module(binary);
}
