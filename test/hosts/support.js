// What the host tests share. A program that is missing fails its test.

import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, dirname, join } from 'node:path';
import { inject, onTestFinished } from 'vitest';
import { primesUpTo } from '../../build/index.js';
import { ROOT, succeed } from '../support/command.js';
import { brute, carried } from '../support/expected.js';

export const app = inject('app');
export const TOOLS = join(ROOT, 'test/hosts/node_modules');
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

/** What app/probe.js must report. */
export function report(build = 'simd') {
  const values = [
    6,
    carried(10n ** 30n, 7),
    brute(2e4, 1, 7),
    brute(2e4, 1, [5, 7, 11, 13, 17]),
    brute(1e6, 1, 7),
    carried(10n ** 30n, 7),
    brute(2e4, 1, 7),
    brute(3e4, 1, 7),
    0,
  ];
  return `${build} ${values.join(' ')}`;
}

/** What app/long.js must lead to. The count is OEIS A065577's, less the pairs with a small prime. */
export const LONG = `18199750 ${brute(2e7, 1, primesUpTo(1000))} on workers`;

/** Serves a folder on loopback until the test ends. `reported` resolves with what the page reports. */
export async function serve(folder, headers = {}) {
  const types = { html: 'text/html', js: 'text/javascript' };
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
