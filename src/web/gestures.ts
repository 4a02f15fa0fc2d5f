// Turns the pointer into regions of the plot to zoom to, and places to read or pick.

import { pointer, select } from 'd3-selection';
import { type D3ZoomEvent, zoom, zoomIdentity } from 'd3-zoom';
import { type Chart, place } from './chart.js';
import { byId } from './dom.js';
import type { Region } from './regions.js';

export type Spot = [x: number, y: number];

export interface Listeners {
  /** Called as a gesture starts. What it returns takes regions of the plot as it was then. */
  startMove(): (region: Region) => void;
  hover(spot: Spot | undefined): void;
  pick(spot: Spot): void;
}

/** One gesture is measured from where it began, in doubles, so it must not zoom without end. */
const GESTURE_ZOOM = 1e9;
/** A shorter drag is a click, and a thinner box leaves that axis alone. */
const MIN_DRAG = 6;

function regionBetween({ box }: Chart, [x0, y0]: Spot, [x1, y1]: Spot): Required<Region> {
  const width = box.right - box.left;
  const height = box.bottom - box.top;
  return {
    x: [(Math.min(x0, x1) - box.left) / width, Math.abs(x1 - x0) / width],
    y: [(box.bottom - Math.max(y0, y1)) / height, Math.abs(y1 - y0) / height],
  };
}

/** The wheel, two fingers, and a drag with Shift. One finger is left to the page and to the box. */
function followZoom(chart: Chart, listeners: Listeners): void {
  const area = select(chart.root);
  let move: (region: Region) => void;
  const behaviour = zoom<HTMLElement, unknown>()
    .scaleExtent([1 / GESTURE_ZOOM, GESTURE_ZOOM])
    .filter(
      (event: MouseEvent | TouchEvent) =>
        event.type === 'wheel' || ('touches' in event ? event.touches.length > 1 : event.shiftKey),
    )
    .on('start', () => {
      move = listeners.startMove();
    })
    .on('zoom', ({ transform }: D3ZoomEvent<HTMLElement, unknown>) => {
      const { left, right, top, bottom } = chart.box;
      move(regionBetween(chart, transform.invert([left, top]), transform.invert([right, bottom])));
    })
    .on('end', () => area.property('__zoom', zoomIdentity));
  area.call(behaviour).on('dblclick.zoom', null);
}

function followPointer(chart: Chart, listeners: Listeners): void {
  const { root } = chart;
  const outline = byId('box');
  let start: Spot | undefined;
  function spotOf(event: PointerEvent): Spot {
    const [x, y] = pointer(event, root);
    const { left, right, top, bottom } = chart.box;
    return [Math.min(Math.max(x, left), right), Math.min(Math.max(y, top), bottom)];
  }
  function drop(): void {
    start = undefined;
    outline.hidden = true;
  }
  root.addEventListener('pointerdown', (event) => {
    if (!event.isPrimary || event.button !== 0 || event.shiftKey) return drop();
    start = spotOf(event);
    root.setPointerCapture(event.pointerId);
  });
  root.addEventListener('pointermove', (event) => {
    const [x, y] = spotOf(event);
    if (!start) {
      if (event.buttons === 0) listeners.hover([x, y]);
      return;
    }
    outline.hidden = Math.hypot(x - start[0], y - start[1]) < MIN_DRAG;
    place(outline, {
      left: Math.min(x, start[0]),
      right: Math.max(x, start[0]),
      top: Math.min(y, start[1]),
      bottom: Math.max(y, start[1]),
    });
  });
  root.addEventListener('pointerup', (event) => {
    const from = start;
    const to = spotOf(event);
    drop();
    if (!from) return;
    const [isWide, isTall] = [0, 1].map((i) => Math.abs(to[i] - from[i]) >= MIN_DRAG);
    const { x, y } = regionBetween(chart, from, to);
    if (isWide || isTall)
      listeners.startMove()({ x: isWide ? x : [0, 1], y: isTall ? y : undefined });
    else listeners.pick(to);
  });
  root.addEventListener('pointercancel', drop);
  root.addEventListener('pointerleave', (event) => {
    if (event.pointerType !== 'touch') listeners.hover(undefined);
  });
  root.addEventListener('keydown', (event) => {
    if (event.key === 'Escape') drop();
  });
}

export function followGestures(chart: Chart, listeners: Listeners): void {
  followZoom(chart, listeners);
  followPointer(chart, listeners);
}
