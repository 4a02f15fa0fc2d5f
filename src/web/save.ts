// Saves what is on the chart.

import { COLOURS } from '../plot/colours.js';
import type { Chart } from './chart.js';
import type { Plotted } from './tasks.js';

const LEGEND_HEIGHT = 32;

function download(name: string, blob: Blob): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** One row for each point that is drawn. Series are thinned apart, so each row names its own. */
export function saveCsv(series: Plotted[]): void {
  const rows = series.flatMap(({ label, sums, values }) =>
    Array.from(sums, (N, i) => `${N},${values[i]},"${label}"\n`),
  );
  download('coprime-pairs.csv', new Blob(['N,g,series\n', ...rows], { type: 'text/csv' }));
}

export async function savePng(chart: Chart, legend: string[]): Promise<void> {
  const axes = new Image();
  axes.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(chart.svg))}`;
  await axes.decode();
  const { width, height } = axes;
  const canvas = new OffscreenCanvas(2 * width, 2 * (height + LEGEND_HEIGHT));
  const context = canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.scale(2, 2);
  context.fillStyle = chart.colour('--card');
  context.fillRect(0, 0, width, height + LEGEND_HEIGHT);
  for (const layer of [chart.canvas, axes])
    context.drawImage(layer, 0, LEGEND_HEIGHT, width, height);
  context.font = '13px system-ui, sans-serif';
  let left = 16;
  for (const [i, label] of legend.entries()) {
    context.fillStyle = COLOURS[i];
    context.fillRect(left, 12, 10, 10);
    context.fillStyle = chart.colour('--text');
    context.fillText(label, left + 15, 22);
    left += context.measureText(label).width + 32;
  }
  download('coprime-pairs.png', await canvas.convertToBlob());
}
