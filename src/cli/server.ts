// Serves the explorer on loopback. Its files are read once, so no request ever names a path on disk.

import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { reasonOf } from './wording.js';

const FILES = {
  'index.html': 'text/html',
  'page.css': 'text/css',
  'chart.css': 'text/css',
  'page.js': 'text/javascript',
  'worker.js': 'text/javascript',
  'library.js': 'text/javascript',
};

export async function serveExplorer(port: number): Promise<string> {
  const files = new Map(
    Object.entries(FILES).map(([name, type]) => [
      `/${name}`,
      { type, body: readFileSync(join(import.meta.dirname, 'web', name)) },
    ]),
  );
  const server = createServer(({ method, url = '' }, response) => {
    const [path] = url.split('?');
    const file = files.get(path === '/' ? '/index.html' : path);
    if (method !== 'GET' && method !== 'HEAD')
      response.writeHead(405, { allow: 'GET, HEAD' }).end();
    else if (file === undefined) response.writeHead(404).end();
    else
      response
        .writeHead(200, {
          'content-type': `${file.type}; charset=utf-8`,
          'x-content-type-options': 'nosniff',
        })
        .end(file.body);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening').catch((cause: Error) => {
    throw new RangeError(`cannot use port ${port}: ${reasonOf(cause)}`, { cause });
  });
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}
