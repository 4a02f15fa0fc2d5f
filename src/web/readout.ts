// Finds the exact value nearest to a place on the plot, and shows it there.

import { complete } from '../api/index.js';
import type { Figure, Scene } from '../plot/figure.js';
import { type Patch, planPatch } from '../plot/in-view.js';
import { planPointsAt, type Points } from '../plot/points.js';
import { grouped } from '../text/number.js';
import type { Chart } from './chart.js';
import { byId } from './dom.js';
import type { Spot } from './gestures.js';
import { type TaskSlot, timer } from './tasks.js';

export interface Readout {
  N: bigint;
  g: bigint;
  height: number;
  series: number;
}

/** A patch reaches this many pixels past its mark, since a residual's mark is only close. */
const PATCH_REACH = 2;
/** A hover starts no longer job than this, and none longer than the second until the pointer is idle. */
const HOVER_SECONDS = 2;
const INSTANT_SECONDS = 0.05;
const IDLE_MILLISECONDS = 100;
const GAP = 14;

function readoutAt({ sums, values, heights }: Points, i: number, series: number): Readout {
  return { N: sums[i], g: values[i], height: heights[i], series };
}

/** The series of the mark that is nearest to the spot, and a patch where it is nearest. */
function nearestMark(
  { frame, series }: Scene,
  { box, y }: Figure,
  [left, top]: Spot,
): (Patch & { series: number }) | undefined {
  const columnWidth = (box.right - box.left) / frame.columns;
  const spotColumn = (left - box.left) / columnWidth - 0.5;
  const spotHeight = y.scale.invert(top);
  const pixelHeight = y.scale.invert(top - 1) - spotHeight;
  let least = Infinity;
  let nearest: ReturnType<typeof nearestMark>;
  for (const [i, { marks, isRough }] of series.entries()) {
    marks((column, low, high) => {
      const height = Math.min(Math.max(spotHeight, low), high);
      const across = (column - spotColumn) * columnWidth;
      const up = (height - spotHeight) / pixelHeight;
      const squared = across * across + up * up;
      if (squared >= least) return;
      least = squared;
      // A line has values all along, where a bin may have them at one end.
      const [bottom, summit] = isRough && !frame.residual ? [height, height] : [low, high];
      const reach = PATCH_REACH * pixelHeight;
      nearest = { series: i, column, low: bottom - reach, high: summit + reach };
    });
  }
  return nearest;
}

/** The value in view that is drawn nearest to the spot. */
export async function readNear(
  slot: TaskSlot,
  { shown }: Chart,
  spot: Spot,
  isHover = false,
): Promise<Readout | undefined> {
  if (!shown) return undefined;
  const { scene, figure } = shown;
  const mark = nearestMark(scene, figure, spot);
  if (!mark) return undefined;
  let { points } = scene.series[mark.series];
  if (!points) {
    const plan = complete(planPatch(scene.series[mark.series], scene.frame, mark));
    const hoverSeconds = isHover ? timer(plan) : 0;
    if (hoverSeconds > HOVER_SECONDS) return undefined;
    if (hoverSeconds > INSTANT_SECONDS)
      await slot.use(() => new Promise((resolve) => setTimeout(resolve, IDLE_MILLISECONDS)));
    points = await slot.run(plan);
  }
  const { x, y } = figure;
  let least = Infinity;
  let nearest: Readout | undefined;
  for (const [i, N] of points.sums.entries()) {
    const across = x.scale(Number(N - x.origin)) - spot[0];
    const distance = Math.hypot(across, y.scale(points.heights[i]) - spot[1]);
    if (distance >= least) continue;
    least = distance;
    nearest = readoutAt(points, i, mark.series);
  }
  return nearest;
}

/** The value of one sum, whether or not it is in view. */
export async function readAt(
  slot: TaskSlot,
  { frame, series }: Scene,
  N: bigint,
  index: number,
): Promise<Readout> {
  const plan = planPointsAt(series[index].set, { ...frame, last: N }, BigUint64Array.of(N));
  return readoutAt(await slot.run(plan), 0, index);
}

export function showReadout({ shown, root, isNarrow }: Chart, readout: Readout | undefined): void {
  const ring = byId('ring');
  const panel = byId('readout');
  panel.hidden = !readout;
  ring.hidden = !readout;
  if (!readout || !shown) return;
  const { N, g, height, series } = readout;
  const { x, y } = shown.figure;
  const lines = [shown.scene.series[series].label, `N = ${grouped(N)}`, `g = ${grouped(g)}`];
  if (shown.scene.frame.residual) lines.push(`residual ≈ ${height.toFixed(4).replace('-', '−')}`);
  // On a phone it is one small strip along the top, which leaves the plot in view.
  panel.classList.toggle('strip', isNarrow);
  panel.textContent = lines.join(isNarrow ? '; ' : '\n');
  const left = x.scale(Number(N - x.origin));
  const top = y.scale(height);
  Object.assign(ring.style, { left: `${left}px`, top: `${top}px` });
  if (isNarrow) return panel.removeAttribute('style');
  // Above and to the right of the point, wherever that keeps it on the plot.
  const { offsetWidth: width, offsetHeight: tall } = panel;
  const fitsRight = left + GAP + width < root.clientWidth;
  const fitsAbove = top > tall + GAP;
  panel.style.left = `${fitsRight ? left + GAP : Math.max(left - GAP - width, 0)}px`;
  panel.style.top = `${fitsAbove ? top - GAP - tall : top + GAP}px`;
}
