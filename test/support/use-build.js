// Runs before each file of the suites that both builds must pass.

import fc from 'fast-check';
import { expect } from 'vitest';
import { init, kernelBuild } from '../../src/index.js';
import { compiled } from './abi.js';

fc.configureGlobal({ seed: 20_261_220 });
if (process.env.KERNEL_BUILD === 'scalar' || process.env.DEBUG_KERNEL) await init(compiled);
expect(kernelBuild()).toBe(process.env.KERNEL_BUILD);
