import type { Command } from 'commander';
import { watchOf } from '../../api/watch.js';
import { COLOURS } from '../../plot/colours.js';
import { budgetAmong, plotPoints } from '../../plot/points.js';
import { evenWindow, PAPER_FIGURE } from '../../text/series.js';
import { boundsOf, finish, seriesOf, type SharedOptions, workOf } from '../options.js';
import { isStandardOutput } from '../output/target.js';
import { writeTo } from '../output/write.js';
import { stepProgress } from '../progress.js';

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
  await writeTo(output, async (write) => {
    const points = series.map(({ set }, i) =>
      plotPoints(
        set,
        first,
        last,
        budget,
        residual,
        watchOf(workOf(options, stepProgress(i, series.length))),
      ),
    );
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
}

export function addPlot(program: Command): void {
  const command = program
    .command('plot')
    .description("draw g as SVG; by default, the paper's figure")
    .argument('[FROM]', 'alone, it is taken as TO (default: 2)')
    .argument('[TO]', '(default: 100000)')
    .option('--residual', 'draw g minus the main term');
  finish(
    command,
    ['primes', 'output', 'maxSeconds'],
    ['-o figure.svg', '2 1e6 -p ..1000 -o comet.svg', '2 1e18 -p 5,7 --residual -o residual.svg'],
  ).action(plot);
}
