// The kept pools of worker threads, one for each size asked for. Idle workers hold no process open.

import type { Tinypool } from 'tinypool';

const pools = new Map<number, Promise<Tinypool>>();
const watched = new WeakSet<object>();

/** tinypool is loaded on first use, which spares short commands its start-up. */
async function createPool(threads: number): Promise<Tinypool> {
  const { Tinypool } = await import('tinypool');
  const filename = new URL('./worker.js', import.meta.url).href;
  const pool = new Tinypool({ filename, minThreads: threads, maxThreads: threads, execArgv: [] });
  // A worker that fails with no task in hand has cost no result. One with a task rejects it.
  return pool.on('error', () => watchExits(pool));
}

export function poolOf(threads: number): Promise<Tinypool> {
  const pool = pools.get(threads) ?? createPool(threads);
  pools.set(threads, pool);
  return pool;
}

/**
 * tinypool notices a worker that throws but not one that exits, whose task would wait for ever.
 * Call this whenever the pool may have started workers.
 */
export function watchExits(pool: Tinypool): void {
  for (const thread of pool.threads.filter((thread) => !watched.has(thread))) {
    watched.add(thread);
    thread.once('exit', () => {
      if (pool.threads.includes(thread))
        thread.emit('error', new Error('a worker thread died before it finished'));
      watchExits(pool);
    });
  }
}
