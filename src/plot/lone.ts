// Values that stand apart from all others, as records do. In a crowded picture they would be
// specks, so they are drawn a little larger, in the colour that they have anyway.

import type { Grid, Layer } from './shade.js';

export type Lone = Record<'x' | 'y' | 'layer' | 'family', number>;

/** The side of a cell, in pixels. */
const CELL = 4;
/** A value is lone if the three by three cells around it hold no more values than this. */
const CROWD = 3;
/** More than these are no exceptions, but the look of the whole picture. */
const MOST = 2000;

/** In the pixels of `grid`. */
export function loneValues(layers: Layer[], grid: Grid): Lone[] {
  const rows = Math.ceil(grid.height / CELL) + 2;
  const counts = new Float64Array(rows * (Math.ceil(grid.width / CELL) + 2));
  const cellAt = (x: number, y: number): number =>
    (((x / CELL) | 0) + 1) * rows + ((y / CELL) | 0) + 1;
  const few: Lone[] = [];
  for (const [layer, { marks }] of layers.entries()) {
    marks((column, low, high, count, family) => {
      const x = grid.xOf(column);
      const y = grid.yOf((low + high) / 2);
      const cell = cellAt(x, y);
      // A fraction of a value comes from a law, and marks no one place.
      counts[cell] += Number.isInteger(count) ? count : Infinity;
      if (counts[cell] <= CROWD) few.push({ x, y, layer, family });
    });
  }
  const lone = few.filter(({ x, y }) => {
    let near = 0;
    const cell = cellAt(x, y);
    for (let across = -1; across <= 1; across++) {
      for (let down = -1; down <= 1; down++) near += counts[cell + across * rows + down];
    }
    return near <= CROWD;
  });
  return lone.length <= MOST ? lone : [];
}
