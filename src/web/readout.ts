// Finds the exact value nearest to a place on the plot, and shows it there.

import { countBelow } from '../api/index.js';
import { isInBand, planPoints, type Points } from '../plot/points.js';
import { grouped } from '../text/number.js';
import type { Chart } from './chart.js';
import { byId } from './dom.js';
import type { Spot } from './gestures.js';
import { type TaskSlot, pointsIn } from './tasks.js';
import { partOfWindow, type Window } from './view.js';

export interface Reading {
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
function readingsOf({ sums, values, heights }: Points, series: number, window: Window): Reading[] {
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
): Promise<Reading | undefined> {
  if (!shown) return undefined;
  const {
    scene,
    figure: { x, y, box },
  } = shown;
  const { first, last } = scene.frame;
  const width = box.right - box.left;
  const near = partOfWindow(scene.frame, [(left - REACH - box.left) / width, (2 * REACH) / width]);
  const window = {
    first: near.first > first ? near.first : first,
    last: near.last < last ? near.last : last,
  };
  let [least, nearest]: [number, Reading | undefined] = [Infinity, undefined];
  for (const [series, lists] of (await pointsIn(slot, scene, window)).entries()) {
    for (const reading of lists.flatMap((points) => readingsOf(points, series, window))) {
      const distance = Math.hypot(
        x.scale(Number(reading.N - x.origin)) - left,
        y.scale(reading.height) - top,
      );
      if (distance < least && isInBand(scene.frame, reading.height))
        [least, nearest] = [distance, reading];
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
): Promise<Reading | undefined> {
  if (!shown?.scene.series[series]) return undefined;
  const { frame } = shown.scene;
  if (N < frame.first || N > frame.last || N % 2n !== 0n) return undefined;
  const points = await slot.run(
    planPoints(shown.scene.series[series].set, { ...frame, first: N, last: N }, 1),
  );
  return readingsOf(points, series, frame).find(({ height }) => isInBand(frame, height));
}

export function showReading({ shown, root, isNarrow }: Chart, reading: Reading | undefined): void {
  const [ring, readout] = [byId('ring'), byId('readout')];
  ring.hidden = readout.hidden = !reading;
  if (!reading || !shown) return;
  const { N, g, height, series } = reading;
  const { x, y } = shown.figure;
  const lines = [shown.scene.series[series].label, `N = ${grouped(N)}`, `g = ${grouped(g)}`];
  if (shown.scene.frame.residual) lines.push(`residual ≈ ${height.toFixed(4).replace('-', '−')}`);
  // On a phone it is one small strip along the top, which leaves the plot in view.
  readout.classList.toggle('strip', isNarrow);
  readout.textContent = lines.join(isNarrow ? '; ' : '\n');
  const [left, top] = [x.scale(Number(N - x.origin)), y.scale(height)];
  Object.assign(ring.style, { left: `${left}px`, top: `${top}px` });
  if (isNarrow) return readout.removeAttribute('style');
  // Above and to the right of the point, wherever that keeps it on the plot.
  const { offsetWidth: width, offsetHeight: tall } = readout;
  readout.style.left = `${left + GAP + width < root.clientWidth ? left + GAP : Math.max(left - GAP - width, 0)}px`;
  readout.style.top = `${top > tall + GAP ? top - GAP - tall : top + GAP}px`;
}
