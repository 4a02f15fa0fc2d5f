import { tour } from '../tour.js';

tour().then((digest) => postMessage(digest));
