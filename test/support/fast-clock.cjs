// Preloaded into the command: a clock that runs a hundred times too fast.

const now = performance.now.bind(performance);
performance.now = () => 100 * now();
