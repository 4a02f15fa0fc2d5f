// Saves what is on the chart.

import { captionOf, outer, SHARPNESS } from '../plot/figure.js';
import { countOf } from '../plot/marks.js';
import { isInBand } from '../plot/points.js';
import { legendMarkup, text, wrapped } from '../plot/markup.js';
import { grouped } from '../text/number.js';
import type { Chart } from './chart.js';
import { download } from './dom.js';
import { TaskSlot, pointsToSave } from './tasks.js';

/** Around the legend and the caption of a PNG. */
const MARGIN = 16;
const CAPTION_SIZE = 11;
const CAPTION_ROW = 14;

/** Returns what to tell the user. A sample says so in its name too. */
export async function saveCsv({ shown }: Chart): Promise<string> {
  if (!shown) return '';
  const { frame, series } = shown.scene;
  const found = await pointsToSave(new TaskSlot(), shown.scene);
  // A value outside the heights in view gives an empty text, and so still counts as looked at.
  const rows = found.flatMap(({ sums, values, heights }, i) =>
    Array.from(sums, (N, j) => {
      if (!isInBand(frame, heights[j])) return '';
      const residual = frame.residual ? `,${heights[j]}` : '';
      return `${N},${values[j]},"${series[i].label}"${residual}\n`;
    }),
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
  const width = root.clientWidth;
  const [keys, above] = legendMarkup(legend, { left: MARGIN, right: width - MARGIN, top: 6 }, 13);
  const top = above + 12;
  const foot = top + root.clientHeight + 4;
  const style = `font-size="${CAPTION_SIZE}" fill="${theme.soft}"`;
  const caption = wrapped(captionOf(shown.scene), width - 2 * MARGIN, CAPTION_SIZE).map((line, i) =>
    text(MARGIN, foot + (i + 1) * CAPTION_ROW, line, style),
  );
  const height = foot + caption.length * CAPTION_ROW + 10;
  const frame = new Image();
  frame.src = `data:image/svg+xml,${encodeURIComponent(
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="system-ui, sans-serif" font-size="13" fill="${theme.ink}">` +
      `<rect width="100%" height="100%" fill="${theme.paper}"/>${keys}<g transform="translate(0 ${top})">${new XMLSerializer().serializeToString(svg)}</g>` +
      `${caption.join('')}</svg>`,
  )}`;
  const data = await createImageBitmap(canvas);
  await frame.decode();
  const picture = new OffscreenCanvas(SHARPNESS * width, SHARPNESS * height);
  const context = picture.getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.drawImage(frame, 0, 0, picture.width, picture.height);
  const area = outer(box);
  context.scale(SHARPNESS, SHARPNESS);
  context.drawImage(
    data,
    area.left,
    top + area.top,
    area.right - area.left,
    area.bottom - area.top,
  );
  download('coprime-pairs.png', await picture.convertToBlob());
}
