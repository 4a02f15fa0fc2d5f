/** Even, below `limit`, and the same in every run. */
export function randomSums(length: number, limit: number): Uint32Array {
  let state = 1;
  return Uint32Array.from({ length }, () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return 2 * Math.floor((state / 2 ** 33) * limit) || 2;
  });
}
