import type { Command } from 'commander';
import { complete } from '../../engine/index.js';
import { COLOURS } from '../../plot/colours.js';
import { budgetAmong, planPoints } from '../../plot/points.js';
import { evenWindow, PAPER_FIGURE } from '../../text/series.js';
import { runInTurn } from '../jobs.js';
import { boundsOf, finish, LONG_JOB, seriesOf, type SharedOptions } from '../options.js';
import { isStandardOutput } from '../output/target.js';
import { writeTo } from '../output/write.js';

async function plot(
  from: string | undefined,
  to: string | undefined,
  options: SharedOptions & { residual?: boolean },
): Promise<void> {
  const { drawSvg } = await import('../svg.js');
  const { first, last } = evenWindow(...boundsOf(from, to, PAPER_FIGURE.to));
  const series = seriesOf(options, PAPER_FIGURE.primes);
  const { output, residual = false } = options;
  if (first > last) throw new RangeError('the range holds no even N to draw');
  if (series.length > COLOURS.length)
    throw new RangeError(`a plot has colours for ${COLOURS.length} series; got ${series.length}`);
  if (isStandardOutput(output) ? process.stdout.isTTY : /\.(?!svg$)\w+$/i.test(output))
    throw new RangeError('plot writes SVG; give -o FILE.svg');
  const budget = budgetAmong(series.length);
  const plans = series.map(({ set }) => complete(planPoints(set, first, last, budget, residual)));
  await runInTurn(options, plans, 3e5, async (runs) => {
    await writeTo(output, async (write) => {
      const points = [];
      for (const run of runs) points.push(await run());
      await write(
        drawSvg({
          from: first,
          to: last,
          residual,
          labels: series.map(({ label }) => label),
          series: points,
        }),
      );
    });
  });
}

export function addPlot(program: Command): void {
  const command = program
    .command('plot')
    .description("draw g as SVG; by default, the paper's figure")
    .argument('[FROM]', 'alone, it is taken as TO (default: 2)')
    .argument('[TO]', '(default: 100000)')
    .option('--residual', 'draw g minus the main term');
  finish(command, LONG_JOB, [
    '-o figure.svg',
    '2 1e6 -p ..1000 -o comet.svg',
    '2 1e18 -p 5,7 --residual -o residual.svg',
  ]).action(plot);
}
