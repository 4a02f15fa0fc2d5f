import type { Command } from 'commander';
import { complete } from '../../api/index.js';
import { MAX_SERIES } from '../../plot/colours.js';
import { PATIENCE_SECONDS, planDrawing } from '../../plot/drawing.js';
import { countOf } from '../../plot/marks.js';
import type { Timer } from '../../plot/points.js';
import { evenWindow, PAPER_FIGURE } from '../../text/series.js';
import { runInTurn, runnerOf } from '../jobs.js';
import { boundsOf, finish, LONG_JOB, seriesOf, type SharedOptions } from '../options.js';
import { isStandardOutput } from '../output/target.js';
import { writeTo } from '../output/write.js';
import { note } from '../progress.js';

async function plot(
  from: string | undefined,
  to: string | undefined,
  options: SharedOptions & { residual?: boolean; all?: boolean },
): Promise<void> {
  const { COLUMNS, svgOf } = await import('../picture.js');
  const { first, last } = evenWindow(...boundsOf(from, to, PAPER_FIGURE.to));
  const series = seriesOf(options, PAPER_FIGURE.primes);
  const { output, residual = false, maxSeconds = Infinity } = options;
  if (first > last) throw new RangeError('the range holds no even N to draw');
  if (series.length > MAX_SERIES)
    throw new RangeError(`a plot has colours for ${MAX_SERIES} series; got ${series.length}`);
  if (isStandardOutput(output) ? process.stdout.isTTY : /\.(?!svg$)\w+$/i.test(output))
    throw new RangeError('plot writes SVG; give -o FILE.svg');
  const frame = { first, last, columns: COLUMNS, residual, familyPrimes: 0 };
  const seconds = options.all
    ? Infinity
    : Math.min(PATIENCE_SECONDS, maxSeconds / 4) / series.length;
  const timer: Timer = (plan) => runnerOf(options).estimate(plan).seconds;
  const plans = series.map(({ set }) => complete(planDrawing(set, frame, seconds, timer)));
  await runInTurn(options, plans, 3e5, (runs) =>
    writeTo(output, async (write) => {
      const drawn = [];
      for (const [i, run] of runs.entries()) drawn.push({ ...series[i], ...(await run()) });
      await write(svgOf({ frame, series: drawn }));
      if (drawn.some(({ shown }) => shown < countOf(frame)))
        note('the figure shows a sample; --all counts every value');
    }),
  );
}

export function addPlot(program: Command): void {
  const command = program
    .command('plot')
    .description("draw g as SVG; by default, the paper's figure")
    .argument('[FROM]', 'alone, it is taken as TO (default: 2)')
    .argument('[TO]', '(default: 100000)')
    .option('--residual', 'draw g minus the main term')
    .option('--all', 'never sample, however long the range takes');
  finish(command, LONG_JOB, [
    '-o figure.svg',
    '2 1e6 -p goldbach -o comet.svg',
    '2 1e18 -p 5,7 --residual -o residual.svg',
  ]).action(plot);
}
