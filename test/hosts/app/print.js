import { tour } from './tour.js';

// The shell of JavaScriptCore has no console.
const print = globalThis.console?.log ?? globalThis.print;

tour().then((digest) => print(digest));
