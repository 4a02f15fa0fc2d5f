import { once } from 'node:events';
import { get } from 'node:http';
import { expect, test } from 'vitest';
import { run, start } from '../../support/command.js';

test('explore serves its own files on loopback, and nothing else', async ({ onTestFinished }) => {
  const child = start('explore');
  onTestFinished(() => child.kill());
  const address = String((await once(child.stdout, 'data'))[0]).trim();
  expect(address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  const statusOf = async (path, method = 'GET') =>
    (await once(get(address, { path, method }), 'response'))[0].resume().statusCode;
  for (const path of ['/', '/?a=1', '/page.js', '/page.css', '/worker.js', '/library.js'])
    expect(await statusOf(path)).toBe(200);
  for (const path of ['/../cli.cjs', '/%2e%2e/cli.cjs', '/package.json', '//'])
    expect(await statusOf(path)).toBe(404);
  expect(await statusOf('/', 'POST')).toBe(405);
  expect(run(`explore --port ${new URL(address).port}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('cannot use port'),
  });
});
