// Draws the points on a canvas under SVG axes, and turns gestures into windows and picks.

import { axisBottom, axisLeft } from 'd3-axis';
import { pointer, select } from 'd3-selection';
import { type D3ZoomEvent, zoom, zoomIdentity } from 'd3-zoom';
import { type Axis, heightAxis, type SumAxis, sumAxis } from '../plot/axes.js';
import { COLOURS } from '../plot/colours.js';
import type { Colouring } from './colouring.js';
import type { Plotted } from './tasks.js';
import { partOf, type Window } from './view.js';

export interface Pick {
  N: bigint;
  series: number;
}

export interface Scene {
  window: Window;
  /** While a newer window is being computed, these are still the points of the one before. */
  series: Plotted[];
  residual: boolean;
  colouring: Colouring;
  pick?: Pick;
}

const MARGIN = { left: 70, right: 34, top: 14, bottom: 46 };
/** One gesture is measured from where it began, in doubles, so it must not zoom without end. */
const GESTURE_ZOOM = 1e9;

export class Chart {
  readonly canvas: HTMLCanvasElement;
  readonly svg: SVGSVGElement;
  private shown: { scene: Scene; x: SumAxis; y: Axis } | undefined;

  constructor(
    private readonly root: HTMLElement,
    onWindow: (window: Window) => void,
    onPick: (pick: Pick) => void,
  ) {
    [this.canvas, this.svg] = root.children as unknown as [HTMLCanvasElement, SVGSVGElement];
    this.followGestures(onWindow);
    root.addEventListener('click', (event) => {
      const pick = this.nearest(...pointer(event, root));
      if (pick) onPick(pick);
    });
    const redraw = (): void => this.shown && this.draw(this.shown.scene);
    new ResizeObserver(redraw).observe(root);
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', redraw);
  }

  /** The window itself is kept in bigints; d3's transform only says how a gesture has moved it. */
  private followGestures(onWindow: (window: Window) => void): void {
    const area = select(this.root);
    let anchor: Window | undefined;
    type Gesture = D3ZoomEvent<HTMLElement, unknown>;
    const behaviour = zoom<HTMLElement, unknown>()
      .scaleExtent([1 / GESTURE_ZOOM, GESTURE_ZOOM])
      .clickDistance(4)
      .on('start', () => (anchor = this.shown?.scene.window))
      .on('zoom', ({ transform, sourceEvent }: Gesture) => {
        if (!sourceEvent || !anchor) return;
        const width = this.root.clientWidth - MARGIN.left - MARGIN.right;
        onWindow(
          partOf(anchor, (transform.invertX(MARGIN.left) - MARGIN.left) / width, 1 / transform.k),
        );
      })
      .on('end', () => area.property('__zoom', zoomIdentity));
    area.call(behaviour).on('dblclick.zoom', null);
  }

  private *positions(): Generator<[x: number, y: number, series: number, point: number]> {
    if (this.shown === undefined) return;
    const { scene, x, y } = this.shown;
    for (const [i, { sums, heights }] of scene.series.entries()) {
      for (const [j, N] of sums.entries()) {
        if (N >= scene.window.first && N <= scene.window.last)
          yield [x.scale(Number(N - x.origin)), y.scale(heights[j]), i, j];
      }
    }
  }

  /** The point nearest to a place on the chart, by default its middle. */
  nearest(left = this.root.clientWidth / 2, top = this.root.clientHeight / 2): Pick | undefined {
    let least = Infinity;
    let pick: Pick | undefined;
    for (const [x, y, series, point] of this.positions()) {
      const distance = Math.hypot(x - left, y - top);
      if (distance < least && this.shown)
        [least, pick] = [distance, { N: this.shown.scene.series[series].sums[point], series }];
    }
    return pick;
  }

  draw(scene: Scene): void {
    const { clientWidth: width, clientHeight: height } = this.root;
    const x = sumAxis(scene.window.first, scene.window.last, MARGIN.left, width - MARGIN.right);
    const y = heightAxis(scene.series, scene.residual, height - MARGIN.bottom, MARGIN.top);
    this.shown = { scene, x, y };
    this.drawAxes(x, y, width, height);
    this.canvas.width = width * devicePixelRatio;
    this.canvas.height = height * devicePixelRatio;
    const context = this.canvas.getContext('2d') as CanvasRenderingContext2D;
    context.scale(devicePixelRatio, devicePixelRatio);
    context.fillStyle = this.colour('--grid');
    for (const tick of x.ticks)
      context.fillRect(
        Math.round(x.scale(tick)),
        MARGIN.top,
        1,
        height - MARGIN.top - MARGIN.bottom,
      );
    for (const tick of y.ticks)
      context.fillRect(
        MARGIN.left,
        Math.round(y.scale(tick)),
        width - MARGIN.left - MARGIN.right,
        1,
      );
    this.drawPoints(
      context,
      scene,
      (2 * width) / Number(scene.window.last - scene.window.first + 2n),
    );
  }

  colour(property: string): string {
    return getComputedStyle(this.root).getPropertyValue(property);
  }

  private drawPoints(
    context: CanvasRenderingContext2D,
    { series, colouring, pick }: Scene,
    spacing: number,
  ): void {
    const radius = Math.min(Math.max(1.7 * Math.sqrt(spacing), 0.8), 4.5);
    for (const [x, y, i, point] of this.positions()) {
      context.fillStyle = COLOURS[colouring.of(i, point)];
      context.beginPath();
      context.arc(x, y, radius, 0, 2 * Math.PI);
      context.fill();
    }
    if (pick === undefined || this.shown === undefined || pick.series >= series.length) return;
    // The picked sum need not be among those drawn, so it always gets a rule, and a ring if it is.
    const { x, y } = this.shown;
    const left = x.scale(Number(pick.N - x.origin));
    if (left < MARGIN.left || left > x.scale.range()[1]) return;
    context.strokeStyle = this.colour('--text');
    context.lineWidth = 2;
    context.beginPath();
    context.arc(
      left,
      y.scale(series[pick.series].heights[series[pick.series].sums.indexOf(pick.N)] ?? NaN),
      8,
      0,
      2 * Math.PI,
    );
    context.stroke();
    context.fillStyle = this.colour('--soft');
    context.fillRect(left - 0.25, MARGIN.top, 0.5, y.scale.range()[0] - MARGIN.top);
  }

  /** Styled by attributes alone, so that the SVG looks the same when it is saved into a PNG. */
  private drawAxes(x: SumAxis, y: Axis, width: number, height: number): void {
    const svg = select(this.svg)
      .attr('width', width)
      .attr('height', height)
      .attr('color', this.colour('--soft'));
    svg.selectChildren().remove();
    const below = axisBottom<number>(x.scale)
      .tickValues(x.ticks)
      .tickFormat(x.format)
      .tickSizeOuter(0);
    const beside = axisLeft<number>(y.scale)
      .tickValues(y.ticks)
      .tickFormat(y.format)
      .tickSizeOuter(0);
    svg
      .append('g')
      .attr('transform', `translate(0 ${height - MARGIN.bottom})`)
      .call(below);
    svg.append('g').attr('transform', `translate(${MARGIN.left} 0)`).call(beside);
    const titles = svg
      .append('g')
      .attr('fill', this.colour('--text'))
      .attr('text-anchor', 'middle')
      .attr('font-style', 'italic');
    titles
      .append('text')
      .attr('x', (width + MARGIN.left - MARGIN.right) / 2)
      .attr('y', height - 6)
      .text(x.title);
    titles
      .append('text')
      .attr('transform', `translate(12 ${(height - MARGIN.bottom) / 2}) rotate(-90)`)
      .text(y.title);
    svg.selectChildren().attr('font-size', 12).attr('font-family', 'system-ui, sans-serif');
  }
}
