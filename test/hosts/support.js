// What the host tests share. A program that is missing fails its test.

import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, dirname, join } from 'node:path';
import { inject, onTestFinished } from 'vitest';
import { ROOT, succeed } from '../support/command.js';
import { expectedStops } from './expected-tour.js';

export const app = inject('app');
export const TOOLS = join(ROOT, 'test/hosts/node_modules');
/** Where `.ci/run` puts the programs that come from conda-forge. */
export const CONDA_TOOLS = join(TOOLS, '.conda');
export const env = {
  ...process.env,
  PATH: [
    // First, since other versions of Node and npm are among the tools.
    dirname(process.execPath),
    join(TOOLS, '.bin'),
    join(ROOT, 'node_modules/.bin'),
    process.env.PATH,
  ].join(delimiter),
  DENO_NO_UPDATE_CHECK: '1',
  DO_NOT_TRACK: '1',
  NEXT_TELEMETRY_DISABLED: '1',
};

export const inApp = (program, ...args) => succeed(program, args, { cwd: app, env });

const reports = {};

/** The digest that app/tour.js must give. */
export function report(build = 'simd') {
  reports[build] ??= Object.entries(expectedStops(build))
    .map(([name, results]) => `${name}: ${results}`)
    .join('\n');
  return reports[build];
}

/** The same from a program that also says where the long jobs ran. */
export const reportOnWorkers = () => `${report()}\non workers`;

/** Serves a folder on loopback until the test ends. `reported` resolves with what the page reports. */
export async function serve(folder, headers = {}) {
  const types = { html: 'text/html', js: 'text/javascript', css: 'text/css' };
  const server = createServer(async (request, response) => {
    const file = join(folder, request.url);
    if (request.url === '/report') server.emit('report', (await request.toArray()).join(''));
    else if (existsSync(file))
      response
        .writeHead(200, { 'content-type': types[file.split('.').at(-1)], ...headers })
        .write(readFileSync(file));
    response.end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const reported = once(server, 'report').then(([text]) => text);
  return { url: `http://127.0.0.1:${server.address().port}/index.html`, reported };
}
