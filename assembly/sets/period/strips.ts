// Two ways to write rows that each lie a fixed step above the one before.
//
// A strip keeps its values and steps in registers down many rows, so it costs one add per store.
// Writing in order costs two loads per store as well, but memory beyond the caches takes it faster.

import { add, mul, splat } from '../../arithmetic/lanes';

/** The value that is `down` rows below the one at `top`. */
function below<T extends number, V>(top: V, step: V, down: V): V {
  return add<T, V>(top, mul<T, V>(step, down));
}

/** Goes down one register of columns, from `to` until `bottom`. */
function narrowStrip<T extends number, V>(
  to: usize,
  bottom: usize,
  rowBytes: usize,
  top: V,
  step: V,
  row: u64,
): void {
  let value = below<T, V>(top, step, splat<T, V>(i64(row) as T));
  for (; to < bottom; to += rowBytes) {
    store<V>(to, value);
    value = add<T, V>(value, step);
  }
}

/**
 * Writes `width` bytes of `rows` rows from the row numbered `row`, four registers at a time while they
 * last. Those columns have their values in row 0 at `top`, and their steps at `step`.
 */
export function inStrips<T extends number, V>(
  out: usize,
  top: usize,
  step: usize,
  width: usize,
  rowBytes: usize,
  row: u64,
  rows: usize,
): void {
  if (rows == 0) return;
  const W = sizeof<V>();
  // A strip starts from the row above its first.
  const down = splat<T, V>((i64(row) - 1) as T);
  const depth = (rows - 1) * rowBytes + 1;
  const end = step + width;
  while (step + 4 * W <= end) {
    const step0 = load<V>(step);
    const step1 = load<V>(step, sizeof<V>());
    const step2 = load<V>(step, 2 * sizeof<V>());
    const step3 = load<V>(step, 3 * sizeof<V>());
    let v0 = below<T, V>(load<V>(top), step0, down);
    let v1 = below<T, V>(load<V>(top, sizeof<V>()), step1, down);
    let v2 = below<T, V>(load<V>(top, 2 * sizeof<V>()), step2, down);
    let v3 = below<T, V>(load<V>(top, 3 * sizeof<V>()), step3, down);
    let to = out;
    const bottom = out + depth;
    do {
      v0 = add<T, V>(v0, step0);
      store<V>(to, v0);
      v1 = add<T, V>(v1, step1);
      store<V>(to, v1, sizeof<V>());
      v2 = add<T, V>(v2, step2);
      store<V>(to, v2, 2 * sizeof<V>());
      v3 = add<T, V>(v3, step3);
      store<V>(to, v3, 3 * sizeof<V>());
      to += rowBytes;
    } while (to < bottom);
    top += 4 * W;
    step += 4 * W;
    out += 4 * W;
  }
  while (step + W <= end) {
    narrowStrip<T, V>(out, out + depth, rowBytes, load<V>(top), load<V>(step), row);
    top += W;
    step += W;
    out += W;
  }
  while (step < end) {
    narrowStrip<T, T>(out, out + depth, rowBytes, load<T>(top), load<T>(step), row);
    top += sizeof<T>();
    step += sizeof<T>();
    out += sizeof<T>();
  }
}

/** Writes `width` bytes of one row, from the row above. */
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
  while (to < end) {
    store<T>(to, add<T, T>(load<T>(above), load<T>(step)));
    to += sizeof<T>();
    above += sizeof<T>();
    step += sizeof<T>();
  }
}
