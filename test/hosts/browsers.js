// Opens a page in Firefox or WebKitGTK, which nothing here drives: the page reports by itself.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { scratch } from '../support/command.js';
import { firefoxArguments } from './firefox.js';

const profiles = scratch();

/** What the page reports. The browser has a process group of its own, which ends with the test. */
function visit(reported, program, args, env = process.env) {
  const browser = spawn(program, args, { env, stdio: 'ignore', detached: true });
  const ended = once(browser, 'exit');
  onTestFinished(async () => {
    if (browser.exitCode === null) process.kill(-browser.pid);
    await ended;
  });
  return Promise.race([reported, ended.then(([status]) => `${program} ended with ${status}`)]);
}

export function inFirefox({ url, reported }) {
  const profile = mkdtempSync(join(profiles, 'firefox-'));
  return visit(reported, 'firefox-esr', firefoxArguments(profile, url));
}

/** Debian keeps it off the PATH, in the folder of the machine's architecture. */
function miniBrowser() {
  const places = readdirSync('/usr/lib').map(
    (name) => `/usr/lib/${name}/webkit2gtk-4.1/MiniBrowser`,
  );
  return places.find((place) => existsSync(place)) ?? 'MiniBrowser';
}

export function inWebKit({ url, reported }) {
  const home = mkdtempSync(join(profiles, 'webkit-'));
  const env = { ...process.env, HOME: home, TMPDIR: home };
  return visit(reported, 'xvfb-run', ['--auto-servernum', miniBrowser(), url], env);
}
