// The speed comparison blocks while it runs, so it has a worker of its own.

import { kernelBuild } from '../index.js';
import { compareSpeed } from '../speed/compare.js';

postMessage({ ...compareSpeed(), build: kernelBuild() });
