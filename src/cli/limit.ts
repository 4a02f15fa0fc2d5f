// The limit on a job's time: whether the job passes it, and how many shards would not.

import type { Shard } from '../api/index.js';
import { Runner } from '../parallel/runner.js';
import type { SharedOptions } from './options.js';

/** A job as the limit sees it. */
export interface Load {
  /** The job's estimated time on one thread. */
  seconds: number;
  /** The same for any shard of the whole job, if it has shards. */
  ofShard?: (shard: Shard) => number;
  /** An option that those shards are given. */
  shardFlag?: string;
  /** Says what else, besides shards, would bring the job within the limit. */
  advise?: () => string | undefined;
}

/** Shards are never quite equal, and only a few of them are estimated. */
const HEADROOM = 0.9;
/** Each try has at least this many times the shards of the last, so that the tries are few. */
const MIN_GROWTH = 1.1;
const MAX_SHARDS = 1e9;

/** Rounds up to two significant digits. */
function roundedUp(count: number): bigint {
  const unit = 10 ** Math.max(Math.floor(Math.log10(count)) - 1, 0);
  return BigInt(Math.ceil(count / unit) * unit);
}

/** A number of shards that each fit, or nothing if ever more of them hardly help. */
function shardsThatFit(
  ofShard: (shard: Shard) => number,
  given: bigint,
  limit: number,
): bigint | undefined {
  function longest(count: bigint): number {
    const indices = new Set([1n, count / 2n + 1n, count - 1n || 1n, count]);
    return Math.max(...Array.from(indices, (index) => ofShard({ index, count })));
  }
  const goal = HEADROOM * limit;
  let count = given;
  for (let seconds = longest(count); seconds > goal; seconds = longest(count)) {
    const more = Number(count) * Math.max(seconds / goal, MIN_GROWTH);
    if (more > MAX_SHARDS) return undefined;
    count = roundedUp(more);
  }
  return count;
}

function shardAdvice(
  { ofShard, shardFlag }: Load,
  { shard }: SharedOptions,
  limit: number,
): string | undefined {
  const count = ofShard && shardsThatFit(ofShard, shard?.count ?? 1n, limit);
  if (count === undefined || count === (shard?.count ?? 1n)) return undefined;
  const flags = `--shard 1/${count} up to --shard ${count}/${count}${shardFlag ? `, each with ${shardFlag}` : ''}`;
  return `split the whole job into ${count} parts${shard ? ` in place of ${shard.count}` : ''}, from ${flags}`;
}

/** Throws if the job is past the limit, and says what would work. */
export function admit(load: Load, options: SharedOptions): void {
  const { watch } = new Runner({ maxSeconds: options.maxSeconds });
  if (load.seconds <= watch.maxSeconds) return;
  const ways = [load.advise?.(), shardAdvice(load, options, watch.maxSeconds)].filter(Boolean);
  const none = load.ofShard && 'ask for less, since --shard would hardly help';
  watch.admit(load.seconds, ways.join(', or ') || none);
}
