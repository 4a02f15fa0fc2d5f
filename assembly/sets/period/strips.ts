// Two ways to write rows that each lie a fixed step above the one before.
//
// A strip keeps its values and steps in registers down many rows, so it costs one add a store.
// Writing in order costs two loads a store as well, but memory beyond the caches takes it faster.

import { add } from '../../arithmetic/lanes';

/** Goes down one register of columns, from the row above `to` until `bottom`. */
function narrowStrip<T extends number, V>(
  to: usize,
  bottom: usize,
  rowBytes: usize,
  step: V,
): void {
  let value = load<V>(to - rowBytes);
  for (; to < bottom; to += rowBytes) store<V>(to, (value = add<T, V>(value, step)));
}

/** Writes `width` bytes of each of `rows` rows, four registers at a time while they last. */
export function inStrips<T extends number, V>(
  out: usize,
  step: usize,
  width: usize,
  rowBytes: usize,
  rows: usize,
): void {
  const W = sizeof<V>();
  const depth = (rows - 1) * rowBytes + 1;
  const end = step + width;
  for (; step + 4 * W <= end; step += 4 * W, out += 4 * W) {
    const above = out - rowBytes;
    const step0 = load<V>(step);
    const step1 = load<V>(step, sizeof<V>());
    const step2 = load<V>(step, 2 * sizeof<V>());
    const step3 = load<V>(step, 3 * sizeof<V>());
    let v0 = load<V>(above);
    let v1 = load<V>(above, sizeof<V>());
    let v2 = load<V>(above, 2 * sizeof<V>());
    let v3 = load<V>(above, 3 * sizeof<V>());
    let to = out;
    const bottom = out + depth;
    do {
      store<V>(to, (v0 = add<T, V>(v0, step0)));
      store<V>(to, (v1 = add<T, V>(v1, step1)), sizeof<V>());
      store<V>(to, (v2 = add<T, V>(v2, step2)), 2 * sizeof<V>());
      store<V>(to, (v3 = add<T, V>(v3, step3)), 3 * sizeof<V>());
    } while ((to += rowBytes) < bottom);
  }
  for (; step + W <= end; step += W, out += W)
    narrowStrip<T, V>(out, out + depth, rowBytes, load<V>(step));
  for (; step < end; step += sizeof<T>(), out += sizeof<T>())
    narrowStrip<T, T>(out, out + depth, rowBytes, load<T>(step));
}

/** The same for one row. */
export function inOrder<T extends number, V>(
  to: usize,
  step: usize,
  width: usize,
  rowBytes: usize,
): void {
  const W = sizeof<V>();
  const end = to + width;
  let above = to - rowBytes;
  if (width >= 4 * W) {
    const last = end - 4 * W;
    do {
      store<V>(to, add<T, V>(load<V>(above), load<V>(step)));
      store<V>(to, add<T, V>(load<V>(above, sizeof<V>()), load<V>(step, sizeof<V>())), sizeof<V>());
      store<V>(
        to,
        add<T, V>(load<V>(above, 2 * sizeof<V>()), load<V>(step, 2 * sizeof<V>())),
        2 * sizeof<V>(),
      );
      store<V>(
        to,
        add<T, V>(load<V>(above, 3 * sizeof<V>()), load<V>(step, 3 * sizeof<V>())),
        3 * sizeof<V>(),
      );
      to += 4 * W;
      above += 4 * W;
      step += 4 * W;
    } while (to <= last);
  }
  for (; to < end; to += sizeof<T>(), above += sizeof<T>(), step += sizeof<T>())
    store<T>(to, add<T, T>(load<T>(above), load<T>(step)));
}
