// Preloaded into the command: a deliberately wrong evaluator, which adds 1 to g(6) in every range.
// WRONG_PLACE chooses another of the first three values.

const { Instance } = WebAssembly;
WebAssembly.Instance = function (module, imports) {
  const kernel = new Instance(module, imports).exports;
  let spoil = false;
  function startRange(from, ...rest) {
    spoil = from === 2n;
    return kernel.startRange(from, ...rest);
  }
  function startOracle(...args) {
    spoil = false;
    return kernel.startOracle(...args);
  }
  function next(out, capacity) {
    const written = kernel.next(out, capacity);
    if (spoil && written > 2)
      new BigUint64Array(kernel.memory.buffer, out)[process.env.WRONG_PLACE ?? 2]++;
    spoil &&= written === 0;
    return written;
  }
  return { exports: { ...kernel, startRange, startOracle, next } };
};
