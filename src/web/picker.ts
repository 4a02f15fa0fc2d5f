// The point that is hovered over, and the one that is picked, with its panel.

import { parseField } from '../text/number.js';
import type { Chart } from './chart.js';
import { byId, showError, showPoint } from './dom.js';
import type { Spot } from './gestures.js';
import { readAt, type Readout, readNear, showReadout } from './readout.js';
import { inspectSum, TaskSlot } from './tasks.js';
import { seriesTexts, type View } from './view.js';

export class Picker {
  private readonly inspector = new TaskSlot();
  private readonly reader = new TaskSlot();
  /** While the plot is not that of the view, it is not read. */
  private isPaused = true;
  /** A pick that is being looked for, which the next step waits on. */
  private picking: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly chart: Chart,
    private readonly view: () => View,
    private readonly onPick: (changes: Partial<View>) => void,
  ) {}

  private get picked(): bigint | undefined {
    try {
      return parseField(this.view().pick);
    } catch {
      return undefined;
    }
  }

  /** A value that is too costly to read is left to the panel, which says why. */
  private show(read: () => Promise<Readout | undefined>): void {
    this.reader.cancel();
    if (this.isPaused) return showReadout(this.chart, undefined);
    void read()
      .catch(() => undefined)
      .then((readout) => showReadout(this.chart, readout));
  }

  pause(): void {
    this.isPaused = true;
    this.hover(undefined);
  }

  resume(): void {
    this.isPaused = false;
    this.hover(undefined);
  }

  /** With the pointer away, the readout goes back to the pick. */
  hover(spot: Spot | undefined): void {
    const { reader, chart, picked } = this;
    this.show(() =>
      spot
        ? readNear(reader, chart, spot)
        : readAt(reader, chart, picked ?? 0n, this.view().series),
    );
  }

  pick(N: string, series: number): void {
    this.onPick({ pick: N, series });
    this.hover(undefined);
    void this.inspect();
  }

  clear(): void {
    if (this.view().pick !== '') this.pick('', this.view().series);
  }

  /** By default, nearest to the middle. */
  pickNear(spot?: Spot): void {
    if (this.isPaused) return;
    const { left, right, top, bottom } = this.chart.box;
    this.picking = readNear(
      new TaskSlot(),
      this.chart,
      spot ?? [(left + right) / 2, (top + bottom) / 2],
    ).then(
      (readout) => readout && this.pick(String(readout.N), readout.series),
      (error: Error) => showError('pick', error.message),
    );
  }

  async step(by: bigint): Promise<void> {
    await this.picking;
    const { picked } = this;
    if (picked === undefined) this.pickNear();
    else this.pick(String(picked + by < 2n ? 2n : picked + by), this.view().series);
  }

  async inspect(): Promise<void> {
    const view = this.view();
    this.inspector.cancel();
    showError('pick', '');
    if (view.pick === '') return byId('point').replaceChildren();
    try {
      showPoint('Computing…', []);
      await inspectSum(this.inspector, view.pick, seriesTexts(view)[view.series] ?? '', showPoint);
    } catch (error) {
      byId('point').replaceChildren();
      showError('pick', (error as Error).message);
    }
  }
}
