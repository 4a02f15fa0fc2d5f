// The physical limit for a range: a bare loop of 128-bit stores, which computes nothing.

import binaryen from 'assemblyscript/binaryen';
import type { Contender } from './measure.js';

const PAGE_BYTES = 65_536;
/** One turn of the loop fills a cache line. */
const LINE_BYTES = 64;

function storesModule(pages: number): WebAssembly.Module {
  const stores = [0, 16, 32, 48].map(
    (offset) => `(v128.store offset=${offset} (local.get $at) (local.get $lanes))`,
  );
  const text = `(module
    (memory (export "memory") ${pages})
    (func (export "fill") (param $end i32) (param $value i32) (local $at i32) (local $lanes v128)
      (local.set $lanes (i32x4.splat (local.get $value)))
      (loop $more
        ${stores.join(' ')}
        (local.set $at (i32.add (local.get $at) (i32.const ${LINE_BYTES})))
        (br_if $more (i32.lt_u (local.get $at) (local.get $end))))))`;
  return new WebAssembly.Module(binaryen.parseText(text).emitBinary().slice());
}

/** Writes `length` u32 values. With a shorter `blockLength` it writes one block again and again. */
export function bareStores(length: number, blockLength = length): Contender {
  const pages = Math.ceil((4 * blockLength + LINE_BYTES) / PAGE_BYTES);
  const { exports } = new WebAssembly.Instance(storesModule(pages));
  const fill = exports.fill as (end: number, value: number) => void;
  const block = new Uint32Array((exports.memory as WebAssembly.Memory).buffer, 0, blockLength);
  let value = 0;
  function run(): void {
    value++;
    for (let done = 0; done < length; done += blockLength)
      fill(4 * Math.min(blockLength, length - done), value);
  }
  const name = blockLength < length ? '128-bit stores into one block' : '128-bit stores';
  return { name, run, check: () => block[0] === value && block[blockLength - 1] === value };
}
