// Saves what is on the chart.

import { captionOf, outer, type Scene, SHARPNESS } from '../plot/figure.js';
import { planInView } from '../plot/in-view.js';
import { totalOf } from '../plot/marks.js';
import { legendMarkup, text, wrapped } from '../plot/markup.js';
import { grouped } from '../text/number.js';
import type { Chart } from './chart.js';
import { byId, download } from './dom.js';
import { TaskSlot, timer } from './tasks.js';

/** With more values in view than this, a file holds a sample of about the second size. */
const MAX_ROWS = 1e6;
const SAMPLE_ROWS = 1e5;
/** Around the legend and the caption of a PNG. */
const MARGIN = 16;
const CAPTION_SIZE = 11;
const CAPTION_ROW = 14;

/** Saves are done in turn, each of the figure that was on show when it was asked for. */
let saving = Promise.resolve();

function say(message: string): void {
  byId('saved').textContent = message;
}

/** Returns what to tell the user. A sample says so in its name too. */
async function writeCsv({ frame, series }: Scene): Promise<string> {
  const inView = series.reduce((total, { marks }) => total + totalOf(marks), 0);
  const fraction = inView > MAX_ROWS ? SAMPLE_ROWS / inView : 1;
  const means = { fraction, most: Math.floor(SAMPLE_ROWS / series.length), timer };
  const parts = [`N,g,series${frame.residual ? ',residual' : ''}\n`];
  let rows = 0;
  let isSample = false;
  for (const [i, drawn] of series.entries()) {
    const { points, isWhole } = await new TaskSlot().run(planInView(drawn, frame, means), (done) =>
      say(`Saving the CSV… ${Math.floor((100 * (i + done)) / series.length)}%`),
    );
    const lines = Array.from(points.sums, (N, j) => {
      const residual = frame.residual ? `,${points.heights[j]}` : '';
      return `${N},${points.values[j]},"${drawn.label}"${residual}\n`;
    });
    parts.push(lines.join(''));
    rows += lines.length;
    isSample ||= !isWhole;
  }
  const name = `coprime-pairs${isSample ? '-sample' : ''}.csv`;
  download(name, new Blob(parts, { type: 'text/csv' }));
  const saved = `Saved ${name}, with ${grouped(rows)} ${rows === 1 ? 'row' : 'rows'}`;
  return isSample ? `${saved}: a sample. The range command writes every value.` : `${saved}.`;
}

/** It takes all that it needs of the chart before its first pause. */
async function writePng({ shown, svg, canvas, root }: Chart): Promise<string> {
  if (!shown) throw new Error('there is no plot');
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
  return 'Saved coprime-pairs.png.';
}

function report(writing: Promise<string>): Promise<void> {
  return writing.then(say, (error: Error) => say(`Not saved: ${error.message}.`));
}

export function saveCsv({ shown }: Chart): void {
  if (!shown) return;
  saving = saving.then(() => {
    say('Saving the CSV…');
    return report(writeCsv(shown.scene));
  });
}

export function savePng(chart: Chart): void {
  say('Saving the PNG…');
  void report(writePng(chart));
}
