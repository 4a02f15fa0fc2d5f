// Every suite, by name. bench/load.ts bundles this file once for each build that is measured.

import type { Suite } from '../measure.js';
import { calls } from './calls.js';
import { command } from './command.js';
import { hosts } from './hosts.js';
import { light } from './light.js';
import { limits } from './limits.js';
import { lists } from './lists.js';
import { loops } from './loops.js';
import { map } from './map.js';
import { onePrime } from './one-prime.js';
import { questions } from './questions.js';
import { reach } from './reach.js';
import { rivals } from './rivals.js';
import { scaling } from './scaling.js';
import { sets } from './sets.js';
import { sweep } from './sweep.js';

export const DEFAULT: Record<string, Suite> = {
  'one-prime': onePrime,
  light,
  lists,
  calls,
  loops,
  sets,
  reach,
  questions,
  rivals,
  command,
};
export const ALL: Record<string, Suite> = { ...DEFAULT, sweep, map, hosts, scaling, limits };
/** Those that time the library or the command as a user would, and so can time any commit. */
export const COMPARABLE = [
  'one-prime',
  'lists',
  'calls',
  'loops',
  'sweep',
  'sets',
  'reach',
  'questions',
  'command',
];
