import { long } from './long.js';
import { probe } from './probe.js';

export default { test: async () => console.log(probe(), await long()) };
