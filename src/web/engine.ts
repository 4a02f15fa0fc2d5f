// A worker that does one job at a time. A newer job ends the one before, whose promise never settles.

import { FieldError } from './view.js';
import type { Reply, Tasks } from './worker.js';

export class Engine {
  private worker: Worker | undefined;
  private isBusy = false;

  constructor(private readonly onProgress?: (fraction: number) => void) {}

  cancel(): void {
    if (!this.isBusy) return;
    this.worker?.terminate();
    this.worker = undefined;
    this.isBusy = false;
  }

  run<Name extends keyof Tasks>(
    name: Name,
    ...args: Parameters<Tasks[Name]>
  ): Promise<ReturnType<Tasks[Name]>> {
    this.cancel();
    const worker = (this.worker ??= new Worker('worker.js', { type: 'module' }));
    this.isBusy = true;
    worker.postMessage([name, ...args]);
    return new Promise((resolve, reject) => {
      worker.onerror = () => reject(new Error('the worker could not run'));
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if (worker !== this.worker) return;
        if ('progress' in data) return this.onProgress?.(data.progress);
        this.isBusy = false;
        if ('result' in data) resolve(data.result as ReturnType<Tasks[Name]>);
        else reject(data.field ? new FieldError(data.field, data.error) : new Error(data.error));
      };
    });
  }
}
