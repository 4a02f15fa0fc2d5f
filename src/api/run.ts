// Runs a request on this thread, without a pause.

import { runSync, type Watch } from '../engine/index.js';
import type { Request } from './requests.js';

export function run<Result>(watch: Watch, asked: Request<Result>): Result {
  return runSync(watch.runSteps(asked), watch);
}
