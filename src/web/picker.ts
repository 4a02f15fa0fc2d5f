// The point that is hovered over, and the one that is picked, with its panel.

import { isInBand } from '../plot/points.js';
import type { Chart } from './chart.js';
import { byId, showError, showPoint } from './dom.js';
import type { Spot } from './gestures.js';
import { readAt, type Readout, readNear, showReadout } from './readout.js';
import { inspectSum, TaskSlot } from './tasks.js';
import { FieldError, pickOf, seriesOf, type View } from './view.js';

/** What the picker needs of the page. */
interface Page {
  view(): View;
  onPick(changes: Partial<View>): void;
  /** Pans to a sum that is out of view, and with its value to its height. */
  panTo(N: bigint, value?: Readout): void;
}

export class Picker {
  private readonly inspector = new TaskSlot();
  private readonly reader = new TaskSlot();
  private readonly finder = new TaskSlot();
  /** While the plot is not that of the view, it is not read. */
  private isPaused = true;
  /** A pick that is being looked for, which the next step waits on. */
  private picking: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly chart: Chart,
    private readonly page: Page,
  ) {}

  private get picked(): bigint | undefined {
    try {
      return pickOf(this.page.view());
    } catch {
      return undefined;
    }
  }

  /** Nothing, unless the pick is in view. */
  private async readPick(): Promise<Readout | undefined> {
    const { picked } = this;
    const scene = this.chart.shown?.scene;
    if (!scene || !picked || picked < scene.frame.first || picked > scene.frame.last)
      return undefined;
    const readout = await readAt(this.reader, scene, picked, this.page.view().series);
    return isInBand(scene.frame, readout.height) ? readout : undefined;
  }

  /** An answer that is still on its way must not undo what the user has done since. */
  private stopFinding(): void {
    this.finder.cancel();
    this.picking = Promise.resolve();
  }

  pause(): void {
    this.isPaused = true;
    this.stopFinding();
    this.hover(undefined);
  }

  resume(): void {
    this.isPaused = false;
    this.hover(undefined);
  }

  /** With the pointer away, the readout goes back to the pick. If that is too costly, the panel says why. */
  hover(spot: Spot | undefined): void {
    const { reader, chart } = this;
    reader.cancel();
    if (this.isPaused) return showReadout(chart, undefined);
    const reading = spot ? readNear(reader, chart, spot, true) : this.readPick();
    void reading.catch(() => undefined).then((readout) => showReadout(chart, readout));
  }

  change(changes: Partial<Pick<View, 'pick' | 'series'>>): void {
    this.stopFinding();
    this.page.onPick(changes);
    this.hover(undefined);
    void this.inspect();
  }

  clear(): void {
    if (this.page.view().pick !== '') this.change({ pick: '' });
  }

  /** By default, nearest to the middle. */
  pickNear(spot?: Spot): void {
    if (this.isPaused) return;
    this.stopFinding();
    const { left, right, top, bottom } = this.chart.box;
    const middle: Spot = [(left + right) / 2, (top + bottom) / 2];
    this.picking = readNear(this.finder, this.chart, spot ?? middle).then(
      (readout) => readout && this.change({ pick: String(readout.N), series: readout.series }),
      (error: Error) => showError('pick', error.message),
    );
  }

  async step(by: bigint): Promise<void> {
    await this.picking;
    const { picked } = this;
    if (picked === undefined) return this.pickNear();
    const N = picked + by < 2n ? 2n : picked + by;
    this.change({ pick: String(N) });
    this.page.panTo(N);
    const scene = this.chart.shown?.scene;
    if (!scene?.frame.band) return;
    const reading = readAt(this.inspector, scene, N, this.page.view().series);
    const readout = await reading.catch(() => undefined);
    if (readout) this.page.panTo(N, readout);
  }

  async inspect(): Promise<void> {
    const view = this.page.view();
    this.inspector.cancel();
    if (view.pick === '') return byId('point').replaceChildren();
    try {
      const N = pickOf(view);
      const series = seriesOf(view)[view.series];
      showPoint('Computing…', []);
      await inspectSum(this.inspector, N, series, showPoint);
    } catch (error) {
      byId('point').replaceChildren();
      const isOfAnotherField = error instanceof FieldError && error.field !== 'pick';
      if (!isOfAnotherField) showError('pick', (error as Error).message);
    }
  }
}
