// Works the explorer from inside its own page, in a browser that nothing else drives, and reports.

import cases from './cases.js';
import { placeOf } from './explorer-place.js';

const byId = (id) => document.getElementById(id);
const sleep = () => new Promise((resolve) => setTimeout(resolve, 50));

const MAX_WAIT_MILLISECONDS = 60_000;

async function until(condition) {
  const deadline = performance.now() + MAX_WAIT_MILLISECONDS;
  do {
    await sleep();
    if (performance.now() > deadline)
      throw new Error(`${location.hash} never met ${condition}: ${byId('status').textContent}`);
  } while (!condition());
}

async function show(hash, state = 'drawn') {
  let isFollowed = false;
  addEventListener('popstate', () => (isFollowed = true), { once: true });
  location.hash = hash;
  await until(() => isFollowed);
  await until(() => byId('stage').dataset.state === state);
}

// The file is taken in place of its download. A made-up pointer cannot be captured.
let file;
URL.createObjectURL = new Proxy(URL.createObjectURL, {
  apply(create, self, [blob]) {
    if (blob.type === 'text/csv') file = blob;
    return create.call(self, blob);
  },
});
HTMLAnchorElement.prototype.click = () => undefined;
Element.prototype.setPointerCapture = () => undefined;

async function look({ hash, lone }) {
  await show(hash);
  file = undefined;
  byId('save-csv').click();
  await until(() => file);
  if (lone) {
    const { x, y } = placeOf([lone.N, lone.height]);
    for (const type of ['pointerdown', 'pointerup'])
      byId('chart').dispatchEvent(
        new PointerEvent(type, { clientX: x, clientY: y, isPrimary: true }),
      );
    await until(() => byId('pick').value !== '');
  }
  return { caption: byId('status').textContent, csv: await file.text(), pick: byId('pick').value };
}

async function focusAfter(id) {
  byId(id).focus();
  byId(id).click();
  await until(() => byId(id).hidden);
  return document.activeElement.id;
}

async function run() {
  const seen = [];
  for (const one of cases) seen.push(await look(one));
  await show('#p=7&from=2&to=1e4&low=5000&high=6000&pick=100', 'empty');
  return {
    seen,
    focused: { unpick: await focusAfter('unpick'), offer: await focusAfter('offer') },
  };
}

const report = await run().catch((error) => ({ error: String(error) }));
await fetch('/report', { method: 'POST', body: JSON.stringify(report) });
