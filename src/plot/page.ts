// Divides a figure's page among its title, legend, plot, colour bar and caption, by the text of each.

import { CHARACTER, sumAxis, widthOf } from './axes.js';
import { legendOf, type Theme } from './colours.js';
import { type Box, captionOf, heightsOf, INSET, type Scene, shadedIn } from './figure.js';
import { AXIS_DEPTH, escaped, legendMarkup, text, wrapped } from './markup.js';
import { swatchFor } from './vectors.js';

export interface Page {
  width: number;
  height: number;
  title?: string;
  /** Whether it has a caption. */
  caption: boolean;
}

type Named = Parameters<typeof legendOf>[0] & Parameters<typeof swatchFor>[0];

/** Around all that is on the page. */
export const MARGIN = 6;
/** A page this wide has room for the colour bar beside the caption. */
const WIDE = 860;
/** The colour bar with its words and labels. */
const BAR_ROOM = 380;
const BAR_ROW = 27;
/** Two lines of caption, where they stand under the bar. */
const CAPTION_ROOM = 28;
const MIN_ROWS = 40;
/** In a window that is narrower still, the plot is cut off. */
export const MIN_WIDTH = 40;

/** A journal's column takes smaller type. */
export function fontSizeOf({ width, height }: Page): number {
  return width < 500 || height < 300 ? 11 : 13;
}

/** How many characters of a name fit a row of the legend. */
export function longestName(page: Page): number {
  return Math.floor((page.width - 2 * MARGIN - 32) / (fontSizeOf(page) * CHARACTER));
}

/** The title and the legend, which begins at `left`, and the top of the plot below them. */
function headingOf(series: Named, page: Page, theme: Theme, left = MARGIN): [string, number] {
  const { width, title = '' } = page;
  const size = fontSizeOf(page) + 3;
  const lines = wrapped(title, width - 2 * MARGIN, 1.1 * size);
  const style = `font-size="${size}" font-weight="600" text-anchor="middle"`;
  const row = Math.round(1.3 * size);
  const titles = lines.map((line, i) => text(width / 2, row * (i + 1), escaped(line), style));
  const [legend, bottom] = legendMarkup(
    legendOf(series, 0, theme),
    { left, right: width - MARGIN, top: row * lines.length },
    fontSizeOf(page),
    swatchFor(series),
  );
  return [[...titles, legend].join('\n'), bottom + MARGIN + INSET + (bottom > 0 ? 2 : 0)];
}

function axisRoom(page: Page): number {
  return Math.ceil(INSET + AXIS_DEPTH * fontSizeOf(page) + MARGIN);
}

/** Throws, before any counting, if the figure could turn out to have no room for its plot. */
export function checkRoom(series: Parameters<typeof legendOf>[0], page: Page, theme: Theme): void {
  const lined = series.map((one) => ({ ...one, strokes: [] }));
  const [, top] = headingOf(lined, page, theme);
  const captionRoom = page.caption && page.width < WIDE ? CAPTION_ROOM : 0;
  const least = top + MIN_ROWS + axisRoom(page) + BAR_ROW + captionRoom;
  if (page.height < least)
    throw new RangeError(
      `the title and the legend leave no room for the plot; give --height ${least} or more`,
    );
}

/** Moves the sides of the box in until every label of the axes is whole on a page of this width. */
export function withRoomForLabels(scene: Scene, box: Box, width: number, fontSize: number): Box {
  const { first, last } = scene.frame;
  const y = heightsOf(scene, box.bottom, box.top);
  const labels = Math.max(0, ...y.ticks.map((tick) => widthOf(y.format(tick), fontSize)));
  const left = Math.max(box.left, Math.ceil(MARGIN + 1.3 * fontSize + labels + 5 + INSET));
  // The last label of N can stand at the very end of the axis, and a shorter axis can have other ticks.
  let { right } = box;
  while (right > left + MIN_WIDTH) {
    const x = sumAxis(first, last, left, right, fontSize);
    const ends = x.ticks.map((tick) => x.scale(tick) + widthOf(x.format(tick), fontSize) / 2);
    const excess = Math.max(...ends) + 3 - width;
    if (excess <= 0) break;
    right -= Math.ceil(excess);
  }
  return { ...box, left, right: Math.max(right, left + MIN_WIDTH) };
}

export interface Layout {
  box: Box;
  /** The markup of the title, the legend and the caption. */
  words: string[];
  /** The foot of the colour bar. */
  barBottom: number;
}

export function layOut(scene: Scene, page: Page, theme: Theme): Layout {
  const { width, height } = page;
  const { series } = scene;
  const size = fontSizeOf(page);
  const hasBar = shadedIn(scene).length > 0;
  const isBeside = hasBar && width >= WIDE;
  const mixing = hasBar && series.length > 1 ? ' Colours mix where series meet.' : '';
  const room = width - 2 * MARGIN - (isBeside ? BAR_ROOM + 70 : 0);
  const caption = wrapped(page.caption ? captionOf(scene) + mixing : '', room, size - 1);
  const captionRoom = caption.length * (size + 2);
  const barRoom = hasBar ? BAR_ROW : 0;
  const foot = isBeside ? Math.max(captionRoom, barRoom) : captionRoom + barRoom;
  const [plain, top] = headingOf(series, page, theme);
  const bottom = height - foot - axisRoom(page);

  const whole = { left: 0, right: width - MARGIN - INSET, top, bottom };
  const box = withRoomForLabels(scene, whole, width, size);
  const { left } = box;

  // The legend begins above the axis if that costs no further row.
  const [aligned, lower] = headingOf(series, page, theme, left - INSET);
  const fitsAligned =
    lower === top && series.every(({ label }) => label.length < longestName(page) - 12);
  const style = `font-size="${size - 1}" fill="${theme.soft}"`;
  const lines = caption.map((line, i) =>
    text(
      width < WIDE ? MARGIN : left - INSET,
      height - MARGIN - (size + 2) * (caption.length - 1 - i),
      line,
      style,
    ),
  );
  return {
    box,
    words: [fitsAligned ? aligned : plain, ...lines],
    barBottom: height - MARGIN - (isBeside ? 0 : captionRoom),
  };
}
