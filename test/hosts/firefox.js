// How to start Firefox on a page, with its own network traffic off.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** It writes the preferences into `profile`, an empty folder. */
export function firefoxArguments(profile, url) {
  // Firefox's own traffic goes to a proxy that is the page's server; loopback is never proxied.
  const port = Number(new URL(url).port);
  const proxy = {
    type: 1,
    http: '127.0.0.1',
    http_port: port,
    ssl: '127.0.0.1',
    ssl_port: port,
    failover_direct: false,
    allow_bypass: false,
  };
  const preferences = Object.entries(proxy).map(
    ([name, value]) => `user_pref("network.proxy.${name}", ${JSON.stringify(value)});`,
  );
  writeFileSync(join(profile, 'user.js'), preferences.join('\n'));
  return ['--headless', '--no-remote', '--profile', profile, url];
}
