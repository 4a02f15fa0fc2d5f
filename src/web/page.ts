// The explorer: one view, kept in the URL, from which the form, the chart and the point all follow.

import type { Frame } from '../api/index.js';
import { familyPrimesAmong } from '../plot/colours.js';
import { captionOf, type Scene } from '../plot/figure.js';
import { countOf, extentOf } from '../plot/marks.js';
import { grouped } from '../text/number.js';
import { PastEndError } from '../text/series.js';
import { wireBenchmark } from './benchmark.js';
import { Chart } from './chart.js';
import { byId, handFocus, input, type Offer, reveal, showError, showState } from './dom.js';
import { entryOf } from './entry.js';
import { followGestures } from './gestures.js';
import { Picker } from './picker.js';
import type { Readout } from './readout.js';
import { centredOn, type Region, regionOfBand, regionOfWindow } from './regions.js';
import { saveCsv, savePng } from './save.js';
import { drawScene, TaskSlot, largestWindow } from './tasks.js';
import { wireValidation } from './validation.js';
import {
  bandOf,
  FieldError,
  hashOf,
  HeightError,
  LAST_SUM,
  missingHeight,
  seriesOf,
  seriesTexts,
  type View,
  viewOf,
  type Window,
  windowOf,
} from './view.js';

/** A gesture must pause this long before its window is computed and enters the history. */
const SETTLE_MILLISECONDS = 120;
const FIELDS = ['primes', 'from', 'to'] as const;
const ALL_HEIGHTS = { low: '', high: '' };
const FIT: Offer = { text: 'Fit the heights', take: () => go(ALL_HEIGHTS) };

let view: View;
/** The range before any zoom. Each entry of the history keeps its own. */
let home: Pick<View, 'from' | 'to'>;
let settling: ReturnType<typeof setTimeout> | undefined;
const plotter = new TaskSlot();
const chart = new Chart(refit);
const picker = new Picker(chart, { view: () => view, onPick, panTo });

function frameOf(asked: View): Frame {
  const familyPrimes = asked.families ? familyPrimesAmong(seriesTexts(asked).length) : 0;
  return {
    ...windowOf(asked),
    band: bandOf(asked),
    columns: chart.columns,
    residual: asked.residual,
    familyPrimes,
  };
}

/** The largest range that would work, where it is the range that is at fault. */
function offerFor(error: unknown): Offer | undefined {
  try {
    const isPastEnd = error instanceof FieldError && error.cause instanceof PastEndError;
    const frame = frameOf({ ...view, ...ALL_HEIGHTS, to: isPastEnd ? String(LAST_SUM) : view.to });
    const window = largestWindow(seriesOf(view), { ...frame, last: frame.last + 2n });
    if (!window) return undefined;
    const { first, last } = window;
    return {
      text: `Draw ${grouped(first)} to ${grouped(last)}`,
      take: () => start({ from: String(first), to: String(last) }),
    };
  } catch {
    return undefined;
  }
}

function compute(): Promise<Scene> {
  return drawScene(plotter, seriesOf(view), frameOf(view), (fraction) =>
    showState('running', `Computing… ${Math.floor(100 * fraction)}%`),
  );
}

function notesOn({ series }: Scene): string[] {
  const spans = new Set(series.flatMap(({ emptySpans }) => emptySpans));
  return Array.from(spans, (span) => `The span ${span} holds no prime.`);
}

async function plot(): Promise<void> {
  clearTimeout(settling);
  plotter.cancel();
  picker.pause();
  showState('running', 'Computing…');
  try {
    const hasOneEnd = (view.low === '') !== (view.high === '');
    if (hasOneEnd) {
      const { series } = await compute();
      update(missingHeight(view, extentOf(series.map(({ marks }) => marks))));
      history.replaceState(home, '', hashOf(view));
    }
    const scene = await compute();
    chart.draw(scene);
    const isEmpty =
      scene.frame.band && extentOf(scene.series.map(({ marks }) => marks))[0] === Infinity;
    if (isEmpty) showState('empty', 'Nothing to draw between these heights.', FIT);
    else showState('drawn', [captionOf(scene), ...notesOn(scene)].join(' '));
    picker.resume();
  } catch (error) {
    const { message } = error as Error;
    if (error instanceof FieldError) showError(error.field, message);
    const isInHeights = error instanceof HeightError;
    showState('refused', `Not drawn: ${message}.`, isInHeights ? FIT : offerFor(error));
  }
}

/** Counts are by column, so a new width needs them afresh. */
function refit(): void {
  if (!chart.shown) return;
  chart.draw(chart.shown.scene);
  if (byId('stage').dataset.state !== 'drawn') return;
  picker.resume();
  clearTimeout(settling);
  if (chart.columns !== chart.shown.scene.frame.columns)
    settling = setTimeout(() => {
      void plot();
    }, SETTLE_MILLISECONDS);
}

/** Takes on the changes and shows them in the fields that they touch. */
function update(changes: Partial<View>): void {
  view = { ...view, ...changes };
  const texts = seriesTexts(view);
  if (view.series >= texts.length) view.series = 0;
  for (const field of [...FIELDS, 'pick'] as const) {
    if (!(field in changes)) continue;
    input(field).value = view[field];
    showError(field, '');
  }
  if (view.pick === '') handFocus('unpick', 'show');
  byId('unpick').hidden = view.pick === '';
  for (const box of ['residual', 'families'] as const) input(box).checked = view[box];
  byId('pick-series').replaceChildren(
    ...texts.map((text, i) => new Option(text, String(i), false, i === view.series)),
  );
}

/** Makes a new entry in the history, so that Back returns to the view before. */
function go(changes: Partial<View>): void {
  update(changes);
  const hash = hashOf(view);
  if (hash === hashOf(viewOf(location.hash))) history.replaceState(home, '', hash);
  else history.pushState(home, '', hash);
  void plot();
}

function start(changes: Partial<View> & typeof home): void {
  home = { from: changes.from, to: changes.to };
  go({ ...changes, ...ALL_HEIGHTS });
  void picker.inspect();
}

function followUrl(): void {
  update(viewOf(location.hash));
  home = (history.state as typeof home | null) ?? { from: view.from, to: view.to };
  void plot();
  void picker.inspect();
}

/** A pick is no step in the history. A move that has not settled is not yet in it. */
function onPick(changes: Partial<View>): void {
  update(changes);
  const { pick, series } = view;
  history.replaceState(home, '', hashOf({ ...viewOf(location.hash), pick, series }));
}

function canMove(): boolean {
  return chart.shown !== undefined && byId('stage').dataset.state !== 'refused';
}

/** The old picture moves at once, and the new one follows when the gesture pauses. */
function move(to: Window, heights: Partial<View>): void {
  const { first, last } = windowOf(view);
  if (to.first !== first || to.last !== last)
    update({ from: String(to.first), to: String(to.last) });
  update(heights);
  plotter.cancel();
  picker.pause();
  chart.preview(to, bandOf(view));
  showState('running', 'Computing…');
  clearTimeout(settling);
  settling = setTimeout(() => go({}), SETTLE_MILLISECONDS);
}

function startMove(): (region: Region) => void {
  if (!canMove()) return () => undefined;
  const window = windowOf(view);
  const band = bandOf(view) ?? chart.band;
  return ({ x, y }) => {
    const moved = regionOfWindow(window, x);
    // Zooming out to the start lets the heights fit the data again.
    const isOut = x[1] > 1.001 && countOf(moved) >= countOf(windowOf({ ...view, ...home }));
    if (isOut) move(moved, ALL_HEIGHTS);
    else move(moved, y && band ? regionOfBand(band, y, view.residual) : {});
  };
}

function panTo(N: bigint, value?: Readout): void {
  if (!canMove() || N > LAST_SUM) return;
  const window = windowOf(view);
  if (N < window.first || N > window.last) move(centredOn(N, window), {});
  const band = bandOf(view);
  if (!value || !band) return;
  const height = view.residual ? value.height : Number(value.g - band.origin);
  const place = (height - band.low) / (band.high - band.low);
  if (place < 0 || place > 1)
    move(windowOf(view), regionOfBand(band, [place - 0.5, 1], view.residual));
}

/** The buttons zoom the heights only once they have been chosen. */
function zoom(x: Region['x']): void {
  startMove()({ x, y: view.low === '' ? undefined : x });
}

const KEYS: Partial<Record<string, () => unknown>> = {
  ArrowLeft: () => startMove()({ x: [-0.25, 1] }),
  ArrowRight: () => startMove()({ x: [0.25, 1] }),
  ArrowUp: () => startMove()({ x: [0, 1], y: [0.25, 1] }),
  ArrowDown: () => startMove()({ x: [0, 1], y: [-0.25, 1] }),
  '+': () => zoom([0.25, 0.5]),
  '=': () => zoom([0.25, 0.5]),
  '-': () => zoom([-0.5, 2]),
  Enter: () => picker.pickNear(),
  ',': () => picker.step(-2n),
  '.': () => picker.step(2n),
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
  const entry = entryOf(FIELDS, view);
  if (!entry) return;
  start(entry);
  reveal('stage');
});
on('reset', 'click', () => go({ ...home, ...ALL_HEIGHTS }));
on('residual', 'change', () => go({ residual: input('residual').checked, ...ALL_HEIGHTS }));
on('families', 'change', () => go({ families: input('families').checked }));
on('pick-form', 'submit', () => {
  const isClearing = view.pick !== '' && input('pick').value.trim() === '';
  const entry = isClearing ? { pick: '' } : entryOf(['pick'], view);
  if (entry) picker.change({ pick: entry.pick.trim() });
});
on('pick-series', 'change', () => picker.change({ series: Number(input('pick-series').value) }));
on('zoom-in', 'click', () => KEYS['+']?.());
on('zoom-out', 'click', () => KEYS['-']?.());
on('save-png', 'click', () => savePng(chart));
on('save-csv', 'click', () => saveCsv(chart));
on('unpick', 'click', () => picker.clear());
addEventListener('keydown', (event) => {
  if (event.key === 'Escape') picker.clear();
});
addEventListener('popstate', followUrl);
followGestures(chart, {
  startMove,
  hover: (spot) => picker.hover(spot),
  pick: (spot) => picker.pickNear(spot),
});
wireValidation();
wireBenchmark();
followUrl();
