// The benchmark's card: it runs the worker, shows the table as it fills, and saves the run.

import { byId, download, handFocus } from './dom.js';
import type { BenchReport } from './worker.js';

let worker: Worker | undefined;
let json = '';

function end(message: string): void {
  worker?.terminate();
  worker = undefined;
  byId('speed-result').textContent = message;
  byId('speed-progress').hidden = true;
  byId('speed').textContent = 'Run the benchmark';
}

function show(report: BenchReport): void {
  if ('error' in report) return end(`The benchmark failed: ${report.error}.`);
  byId('speed-table').hidden = false;
  byId('speed-table').textContent = report.table;
  (byId('speed-progress') as HTMLProgressElement).value = report.fraction;
  if (report.json === undefined) return;
  json = report.json;
  byId('save-run').hidden = false;
  end('Done. Every result was right.');
}

function begin(): void {
  worker = new Worker('worker.js', { type: 'module' });
  worker.onmessage = ({ data }) => show(data as BenchReport);
  worker.onerror = () => end('The benchmark could not start its worker.');
  byId('speed').textContent = 'Stop the benchmark';
  byId('speed-result').textContent = 'Running. Keep this tab in front.';
  byId('speed-progress').hidden = false;
  handFocus('save-run', 'speed');
  byId('save-run').hidden = true;
}

export function wireBenchmark(): void {
  byId('speed').addEventListener('click', () => {
    if (worker) end('Stopped. The table is not complete.');
    else begin();
  });
  byId('save-run').addEventListener('click', () =>
    download('coprime-pairs-bench.json', new Blob([json], { type: 'application/json' })),
  );
}
