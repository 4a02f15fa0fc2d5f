// Saves what is on the chart.

import { captionOf, outer, SHARPNESS } from '../plot/figure.js';
import { countOf } from '../plot/marks.js';
import { isInBand } from '../plot/points.js';
import { legendMarkup } from '../plot/markup.js';
import { grouped } from '../text/number.js';
import type { Chart } from './chart.js';
import { Lane, pointsToSave } from './tasks.js';

const CAPTION_HEIGHT = 28;

function download(name: string, blob: Blob): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Returns what to tell the user. A sample says so in its name too. */
export async function saveCsv({ shown }: Chart): Promise<string> {
  if (!shown) return '';
  const { frame, series } = shown.scene;
  const found = await pointsToSave(new Lane(), shown.scene);
  const rows = found.flatMap(({ sums, values, heights }, i) =>
    Array.from(sums, (N, j) =>
      isInBand(frame, heights[j])
        ? `${N},${values[j]},"${series[i].label}"${frame.residual ? `,${heights[j]}` : ''}\n`
        : '',
    ),
  );
  const all = countOf(frame) * BigInt(series.length);
  const isWhole = rows.length >= all;
  download(
    `coprime-pairs${isWhole ? '' : '-sample'}.csv`,
    new Blob([`N,g,series${frame.residual ? ',residual' : ''}\n`, rows.join('')], {
      type: 'text/csv',
    }),
  );
  return isWhole
    ? captionOf(shown.scene)
    : `Saved from a sample of ${grouped(rows.length)} of the ${grouped(all)} values. The range command writes them all.`;
}

export async function savePng({ shown, svg, canvas, root }: Chart): Promise<void> {
  if (!shown) return;
  const { theme, legend, box } = shown.figure;
  const [keys, above] = legendMarkup(legend, { left: 16, right: root.clientWidth, top: 6 }, 13);
  const top = above + 12;
  const [width, height] = [root.clientWidth, top + root.clientHeight + CAPTION_HEIGHT];
  const frame = new Image();
  frame.src = `data:image/svg+xml,${encodeURIComponent(
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="system-ui, sans-serif" font-size="13" fill="${theme.ink}">` +
      `<rect width="100%" height="100%" fill="${theme.paper}"/>${keys}<g transform="translate(0 ${top})">${new XMLSerializer().serializeToString(svg)}</g>` +
      `<text x="16" y="${height - 10}" font-size="11" fill="${theme.soft}">${captionOf(shown.scene)}</text></svg>`,
  )}`;
  const data = await createImageBitmap(canvas);
  await frame.decode();
  const picture = new OffscreenCanvas(SHARPNESS * width, SHARPNESS * height);
  const context = picture.getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.drawImage(frame, 0, 0, picture.width, picture.height);
  context.drawImage(data, SHARPNESS * outer(box).left, SHARPNESS * (top + outer(box).top));
  download('coprime-pairs.png', await picture.convertToBlob());
}
