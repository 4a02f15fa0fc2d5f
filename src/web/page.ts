// The explorer: one view, kept in the URL, from which the form, the chart and the point all follow.

import { grouped, parseInteger } from '../text/number.js';
import { Chart, type Pick, type Scene } from './chart.js';
import { wireChecks } from './checks.js';
import { byFamily, bySeries } from './colouring.js';
import { byId, input, showError, showLegend, showPoint, showStatus } from './dom.js';
import { saveCsv, savePng } from './save.js';
import { inspectSum, Lane, plotSeries } from './tasks.js';
import {
  FieldError,
  hashOf,
  partOf,
  seriesTexts,
  type View,
  viewOf,
  type Window,
  windowOf,
} from './view.js';

/** A gesture must pause this long before its window is computed. */
const SETTLE_MILLISECONDS = 80;
const FIELDS = ['primes', 'from', 'to'] as const;

let view = viewOf(location.hash);
let scene: Scene | undefined;
let settling: ReturnType<typeof setTimeout> | undefined;
const plotter = new Lane();
const inspector = new Lane();
const chart = new Chart(byId('chart'), moveTo, pick);

function picked(): Pick | undefined {
  try {
    return { N: parseInteger(view.pick), series: view.series };
  } catch {
    return undefined;
  }
}

function redraw(changes: Partial<Scene> = {}): void {
  if (scene === undefined) return;
  const { series } = { ...scene, ...changes };
  scene = {
    ...scene,
    ...changes,
    colouring: view.families ? byFamily(series) : bySeries(series),
    pick: picked(),
  };
  showLegend(scene.colouring.legend);
  chart.draw(scene);
}

async function plot(): Promise<void> {
  clearTimeout(settling);
  plotter.cancel();
  for (const field of FIELDS) showError(field, '');
  showStatus('Computing…');
  try {
    const [window, { residual }] = [windowOf(view), view];
    const series = await plotSeries(plotter, seriesTexts(view), window, residual, (fraction) =>
      showStatus(`Computing… ${Math.floor(100 * fraction)}%`),
    );
    scene = { window, series, residual, colouring: bySeries(series) };
    redraw();
    const count = (window.last - window.first) / 2n + 1n;
    const isWhole = series.every(({ sums }) => BigInt(sums.length) === count);
    showStatus(
      isWhole
        ? `All ${grouped(count)} even N in the range.`
        : `A sample of the ${grouped(count)} even N in the range; zoom in for all.`,
    );
  } catch (error) {
    if (error instanceof FieldError) showError(error.field, error.message);
    showStatus(
      error instanceof FieldError ? 'Not drawn: see the message above.' : (error as Error).message,
      true,
    );
  }
}

async function inspect(): Promise<void> {
  inspector.cancel();
  showError('pick', '');
  if (view.pick === '') return byId('point').replaceChildren();
  try {
    showPoint('Computing…', []);
    const { title, sections } = await inspectSum(
      inspector,
      view.pick,
      seriesTexts(view)[view.series] ?? '',
    );
    showPoint(title, sections);
  } catch (error) {
    byId('point').replaceChildren();
    showError('pick', (error as Error).message);
  }
}

/** Takes on the changes and shows them in the fields that they touch. */
function update(changes: Partial<View>): void {
  view = { ...view, ...changes };
  const texts = seriesTexts(view);
  if (view.series >= texts.length) view.series = 0;
  for (const field of [...FIELDS, 'pick'] as const)
    if (field in changes) input(field).value = view[field];
  for (const box of ['residual', 'families'] as const) input(box).checked = view[box];
  byId('pick-series').replaceChildren(
    ...texts.map((text, i) => new Option(text, String(i), false, i === view.series)),
  );
}

function remember(isNewEntry = false): void {
  history[isNewEntry ? 'pushState' : 'replaceState'](null, '', hashOf(view));
}

function showAll(changes: Partial<View>): void {
  update(changes);
  void plot();
  void inspect();
}

/** The old points move at once, and the new ones follow when the gesture pauses. */
function moveTo(window: Window): void {
  plotter.cancel();
  update({ from: String(window.first), to: String(window.last) });
  redraw({ window });
  showStatus('Computing…');
  clearTimeout(settling);
  settling = setTimeout(() => {
    remember();
    void plot();
  }, SETTLE_MILLISECONDS);
}

function move(start: number, size: number): void {
  if (scene) moveTo(partOf(scene.window, start, size));
}

function pick(point: { N: bigint | string; series: number } | undefined): void {
  if (point === undefined) return;
  update({ pick: String(point.N), series: point.series });
  remember();
  redraw();
  void inspect();
}

function stepPick(step: bigint): void {
  const { N, series } = picked() ?? {};
  pick(
    N === undefined || series === undefined
      ? chart.nearest()
      : { N: N + step < 2n ? 2n : N + step, series },
  );
}

const KEYS: Partial<Record<string, () => void>> = {
  ArrowLeft: () => move(-0.25, 1),
  ArrowRight: () => move(0.25, 1),
  '+': () => move(0.25, 0.5),
  '=': () => move(0.25, 0.5),
  '-': () => move(-0.5, 2),
  Enter: () => pick(chart.nearest()),
  ',': () => stepPick(-2n),
  '.': () => stepPick(2n),
};

function on(id: string, type: string, action: () => unknown): void {
  byId(id).addEventListener(type, (event) => {
    if (type === 'submit') event.preventDefault();
    action();
  });
}

byId('chart').addEventListener('keydown', (event) => {
  const action = event.ctrlKey || event.metaKey || event.altKey ? undefined : KEYS[event.key];
  if (action) event.preventDefault();
  action?.();
});
on('view', 'submit', () => {
  showAll({ primes: input('primes').value, from: input('from').value, to: input('to').value });
  remember(true);
});
on('reset', 'click', () => {
  showAll(viewOf(''));
  remember(true);
});
on('residual', 'change', () => {
  update({ residual: input('residual').checked });
  remember();
  void plot();
});
on('families', 'change', () => {
  update({ families: input('families').checked });
  remember();
  redraw();
});
on('pick-form', 'submit', () =>
  pick({ N: input('pick').value.trim(), series: Number(input('pick-series').value) }),
);
on('zoom-in', 'click', () => KEYS['+']?.());
on('zoom-out', 'click', () => KEYS['-']?.());
on('save-csv', 'click', () => scene && saveCsv(scene.series));
on('save-png', 'click', () => scene && savePng(chart, scene.colouring.legend));
addEventListener('hashchange', () => showAll(viewOf(location.hash)));
wireChecks();
showAll(view);
