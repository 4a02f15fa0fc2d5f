import { probe } from './probe.js';

export default { test: () => console.log(probe()) };
