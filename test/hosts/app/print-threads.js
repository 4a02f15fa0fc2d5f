import { tour } from './tour.js';

// A job that quietly ran on one thread would be right too, so the workers are counted.
const threads = process.getBuiltinModule('node:worker_threads');
let started = 0;
const { postMessage } = threads.Worker.prototype;
threads.Worker.prototype.postMessage = function (message, transfer) {
  if (message.module) started++;
  return postMessage.call(this, message, transfer);
};

tour().then((digest) => console.log(`${digest}\n${started > 0 ? 'on workers' : 'alone'}`));
