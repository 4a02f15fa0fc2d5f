// Shows a figure: its axes as SVG, and its data on a canvas over them.

import type { Band } from '../api/index.js';
import { sumAxis } from '../plot/axes.js';
import { DARK, LIGHT } from '../plot/colours.js';
import {
  type Box,
  type Figure,
  figureOf,
  heightsOf,
  INSET,
  outer,
  type Scene,
  SHARPNESS,
} from '../plot/figure.js';
import { axesMarkup } from '../plot/markup.js';
import { MIN_WIDTH, withRoomForLabels } from '../plot/page.js';
import { byId, showLegend } from './dom.js';
import type { Window } from './view.js';

/** Where the vertical title is written. */
const TITLE_MARGIN = 14;

const darkness = matchMedia('(prefers-color-scheme: dark)');

export function place(element: HTMLElement, { left, right, top, bottom }: Box): void {
  Object.assign(element.style, {
    left: `${left}px`,
    top: `${top}px`,
    width: `${right - left}px`,
    height: `${bottom - top}px`,
  });
}

export class Chart {
  readonly root = byId('chart');
  readonly svg = this.root.querySelector('svg') as SVGSVGElement;
  readonly canvas = this.root.querySelector('canvas') as HTMLCanvasElement;
  shown: { scene: Scene; figure: Figure } | undefined;

  /** `onChange` is called when the size or the theme has changed. */
  constructor(onChange: () => void) {
    new ResizeObserver(onChange).observe(this.root);
    darkness.addEventListener('change', onChange);
  }

  /** As on a phone, where the readout is a strip above the plot. */
  get isNarrow(): boolean {
    return this.root.clientWidth < 500;
  }

  /** Where the data are. */
  get box(): Box {
    return this.shown?.figure.box ?? this.defaultBox;
  }

  /** Before any long labels have taken their room. */
  private get defaultBox(): Box {
    const { clientWidth: width, clientHeight: height } = this.root;
    const left = this.isNarrow ? 80 : 94;
    return {
      left,
      right: Math.max(width - 34, left + MIN_WIDTH),
      top: this.isNarrow ? 30 : 14,
      bottom: Math.max(height - 52, 70),
    };
  }

  get columns(): number {
    return SHARPNESS * (this.defaultBox.right - this.defaultBox.left);
  }

  /** The heights between the ends of the axis. */
  get band(): Band | undefined {
    if (!this.shown) return undefined;
    const { origin, scale } = this.shown.figure.y;
    return { origin, low: scale.domain()[0], high: scale.domain()[1] };
  }

  draw(scene: Scene): void {
    const { root, svg, canvas } = this;
    const fontSize = this.isNarrow ? 11 : 13;
    const box = withRoomForLabels(scene, this.defaultBox, root.clientWidth, fontSize);
    const figure = figureOf(scene, box, darkness.matches ? DARK : LIGHT, fontSize);
    this.shown = { scene, figure };
    showLegend(figure.legend);
    // Styled by attributes alone, so that it looks the same when it is saved into a PNG.
    const attributes = {
      width: root.clientWidth,
      height: root.clientHeight,
      'font-size': figure.fontSize,
      'font-family': 'system-ui, sans-serif',
    };
    for (const [name, value] of Object.entries(attributes)) svg.setAttribute(name, String(value));
    svg.innerHTML = axesMarkup(figure, TITLE_MARGIN);

    const area = outer(box);
    place(byId('data'), area);
    canvas.style.transform = '';
    // Values were counted by column before the margins were known. The canvas keeps one pixel for each
    // column and is scaled to fit, since columns that fell unevenly on pixels would show as stripes.
    const across = this.columns / (box.right - box.left);
    canvas.width = this.columns + 2 * Math.round(across * INSET);
    canvas.height = SHARPNESS * (area.bottom - area.top);
    const context = canvas.getContext('2d') as CanvasRenderingContext2D;
    const raster = figure.raster?.(SHARPNESS, across);
    if (raster) context.putImageData(new ImageData(raster.data, raster.width), 0, 0);
    context.scale(canvas.width / (area.right - area.left), SHARPNESS);
    for (const { x, y, radius, colour } of figure.dots) {
      context.fillStyle = colour;
      context.beginPath();
      context.arc(x - area.left, y - area.top, radius, 0, 2 * Math.PI);
      context.fill();
    }
  }

  /** Scales the old picture to the axes of a new window, until that has been computed. */
  preview({ first, last }: Window, band: Band | undefined): void {
    if (!this.shown) return;
    const { scene, figure } = this.shown;
    const { x, y, box, fontSize } = figure;
    const frame = { ...scene.frame, band };
    const axes = {
      x: sumAxis(first, last, box.left, box.right, fontSize),
      y: band ? heightsOf({ ...scene, frame }, box.bottom, box.top) : y,
    };
    this.svg.innerHTML = axesMarkup({ ...figure, ...axes }, TITLE_MARGIN);
    const [left, right] = [first - 1n, last + 1n].map((N) => x.scale(Number(N - x.origin)));
    const [top, bottom] = band
      ? [band.high, band.low].map((height) => y.scale(Number(band.origin - y.origin) + height))
      : [box.top, box.bottom];
    const across = (box.right - box.left) / (right - left);
    const down = (box.bottom - box.top) / (bottom - top);
    this.canvas.style.transform =
      `translate(${INSET}px, ${INSET}px) scale(${across}, ${down}) ` +
      `translate(${box.left - INSET - left}px, ${box.top - INSET - top}px)`;
  }
}
