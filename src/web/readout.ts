// Finds the exact value nearest to a place on the plot, and shows it there.

import { countBelow } from '../api/index.js';
import { isInBand, planPoints, type Points } from '../plot/points.js';
import { grouped } from '../text/number.js';
import type { Chart } from './chart.js';
import { byId } from './dom.js';
import type { Spot } from './gestures.js';
import { type TaskSlot, pointsIn } from './tasks.js';
import { regionOfWindow, type Window } from './view.js';

export interface Readout {
  N: bigint;
  g: bigint;
  height: number;
  series: number;
}

/** How many pixels to each side are searched. */
const REACH = 4;
const NEIGHBOURS = 200;
const GAP = 14;

/** The points in a window, and a few on each side of it, since a sparse plot may have none inside. */
function readoutsOf({ sums, values, heights }: Points, series: number, window: Window): Readout[] {
  const [first, last] = [window.first, window.last].map((N) => countBelow(sums, N));
  const start = Math.max(first - NEIGHBOURS, 0);
  return Array.from(sums.subarray(start, last + NEIGHBOURS), (N, i) => ({
    N,
    g: values[start + i],
    height: heights[start + i],
    series,
  }));
}

export async function readNear(
  slot: TaskSlot,
  { shown }: Chart,
  [left, top]: Spot,
): Promise<Readout | undefined> {
  if (!shown) return undefined;
  const {
    scene,
    figure: { x, y, box },
  } = shown;
  const { first, last } = scene.frame;
  const width = box.right - box.left;
  const near = regionOfWindow(scene.frame, [
    (left - REACH - box.left) / width,
    (2 * REACH) / width,
  ]);
  const window = {
    first: near.first > first ? near.first : first,
    last: near.last < last ? near.last : last,
  };
  let least = Infinity;
  let nearest: Readout | undefined;
  const found = await pointsIn(slot, scene, window);
  for (const [series, lists] of found.entries()) {
    for (const readout of lists.flatMap((points) => readoutsOf(points, series, window))) {
      const distance = Math.hypot(
        x.scale(Number(readout.N - x.origin)) - left,
        y.scale(readout.height) - top,
      );
      if (distance < least && isInBand(scene.frame, readout.height)) {
        least = distance;
        nearest = readout;
      }
    }
  }
  return nearest;
}

/** Nothing, if the sum is not on the plot. */
export async function readAt(
  slot: TaskSlot,
  { shown }: Chart,
  N: bigint,
  series: number,
): Promise<Readout | undefined> {
  if (!shown?.scene.series[series]) return undefined;
  const { frame } = shown.scene;
  if (N < frame.first || N > frame.last || N % 2n !== 0n) return undefined;
  const points = await slot.run(
    planPoints(shown.scene.series[series].set, { ...frame, first: N, last: N }, 1),
  );
  return readoutsOf(points, series, frame).find(({ height }) => isInBand(frame, height));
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
