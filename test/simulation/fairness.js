// Every waiting job begins: loops of calls, each with its own claim and length, compete for the pool
// or the calling thread, and no call may see more than a few others end before it has begun.

import { SIMD } from '../support/abi.js';
import { Random } from '../support/random.js';
import { World } from './world.js';

/** How many calls may end while one waits, for each loop. A call that starves passes any bound. */
const MAX_OVERTAKES = 12;
/** The loops go on until each has begun this many calls. */
const CALLS = 3;

/** A job that ends at this sum is estimated to take a hundred times as long as any other. */
const LONG = 100;

const JOBS = [
  (parallel, to, options) => parallel.gRange(2, to, [5, 7], options),
  (parallel, to, options) => parallel.verify(2, to, [5, 7], options),
  async (parallel, to, options) => {
    const stream = parallel.gChunks(2, to, [5, 7], options);
    while (!(await stream.next()).done);
  },
];

async function compete(source, seed, place) {
  const random = new Random(seed);
  const isHere = place === 'the calling thread';
  const mishap = isHere ? 'few instances' : 'none';
  const world = new World(source, random, { slowdown: 1, tuning: () => ({}), mishap });
  if (isHere) Object.assign(world, { maxInstances: random.between(3, 4), longestStep: 1 });
  const { blocking, parallel } = world.library;
  await blocking.init(SIMD);
  const isFlood = random.oneIn(2);
  const loops = Array.from({ length: random.between(3, 6) }, () => ({
    job: isFlood ? JOBS[0] : random.pick(...JOBS),
    threads: random.pick(1, 2, 4),
    // A flood must leave no gap between its jobs, so each takes many steps, and they end at different times.
    to: isFlood && isHere ? 2 * random.between(51, 90) : random.pick(20, isFlood ? 20 : LONG),
    begun: 0,
    overtaken: 0,
    isWaiting: false,
  }));
  // The call that is most easily overtaken is a long one for one thread.
  Object.assign(loops[0], { threads: 1, to: LONG });
  world.secondsOf = (to) => (isHere ? 2e-4 : 0.2) * (to === BigInt(LONG) ? 100 : 1);
  let failure;
  function countEnd() {
    for (const loop of loops.filter(({ isWaiting }) => isWaiting)) {
      loop.overtaken++;
      if (loop.overtaken > MAX_OVERTAKES * loops.length) failure ??= new Error('a call starved');
    }
  }
  async function run(loop) {
    function onProgress(fraction) {
      if (fraction === 0 || !loop.isWaiting) return;
      loop.isWaiting = false;
      loop.begun++;
    }
    while (!failure && loops.some(({ begun }) => begun < CALLS)) {
      loop.isWaiting = true;
      loop.overtaken = 0;
      await loop.job(parallel, loop.to, { threads: loop.threads, onProgress });
      countEnd();
    }
  }
  let outcome = new Error('a job never settled');
  Promise.all(loops.map(run)).then(
    () => (outcome = failure),
    (error) => (outcome = error),
  );
  await world.run();
  if (outcome) throw new Error(`contest ${seed}: ${outcome.message}`, { cause: outcome });
}

/** Runs the contests with the seeds from 1, for `place`: 'the pool' or 'the calling thread'. */
export async function checkFairness(source, contests, place) {
  for (let seed = 1; seed <= contests; seed++) await compete(source, seed, place);
}
