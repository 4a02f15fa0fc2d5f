// What compiled with release 77184b9.

import { pairs, type WorkOptions } from 'coprime-pairs';

export const watched = (options: WorkOptions) => pairs(100, 7, { ...options, from: 11 });
export const limited = pairs(100n, 7, { maxSeconds: 1, onProgress: (fraction) => fraction + 1 });
