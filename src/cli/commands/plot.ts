import type { Command } from 'commander';
import { complete, duration } from '../../api/index.js';
import { MAX_SERIES } from '../../plot/colours.js';
import { type DrawingPlan, planDrawing } from '../../plot/drawing.js';
import { countOf } from '../../plot/marks.js';
import type { Timer } from '../../plot/points.js';
import type { Page } from '../../plot/page.js';
import { grouped, parseInteger } from '../../text/number.js';
import { evenWindow, PAPER_FIGURE } from '../../text/series.js';
import { costOf, loadOf, printEstimate, runInTurn, runnerOf } from '../jobs.js';
import { boundsOf, finish, FROM_HELP, LONG_JOB, seriesOf, type SharedOptions } from '../options.js';
import { isStandardOutput } from '../output/target.js';
import { writeTo } from '../output/write.js';
import { note } from '../progress.js';

interface Options extends SharedOptions, Page {
  residual?: boolean;
  all?: boolean;
  label?: string[];
}

/** What a whole figure may take, on one thread, before it is sampled. */
const MAX_FIGURE_SECONDS = 60;
/** The usual size of a figure's file. */
const TYPICAL_BYTES = 3e5;
/** The measured time to turn one series' counts into pixels. */
const SHADING_SECONDS = 0.2;

const FORBIDDEN_IN_SVG = /[\p{Cc}\ufffe\uffff]/u;
/** Captures any extension but svg. */
const OTHER_EXTENSION = /\.(?!svg$)(\w+)$/i;
const VECTOR_FORMAT = /^(pdf|eps|ps)$/i;

function sizeFrom(flag: string, least: number, most: number): (text: string) => number {
  return (text) => {
    const size = parseInteger(text);
    if (size >= least && size <= most) return Number(size);
    throw new RangeError(`${flag} must be from ${least} to ${most} pixels; got ${size}`);
  };
}

function parseWords(flag: string, text: string): string {
  const words = text.trim().replace(/\s+/g, ' ');
  if (FORBIDDEN_IN_SVG.test(words))
    throw new RangeError(`${flag} must not hold control characters, since SVG cannot`);
  return words;
}

function checkOutput(output: string | undefined): void {
  const extension = isStandardOutput(output) ? undefined : OTHER_EXTENSION.exec(output)?.[1];
  if (isStandardOutput(output) && process.stdout.isTTY)
    throw new RangeError('plot writes SVG; give -o FILE.svg');
  if (extension === undefined) return;
  const format = VECTOR_FORMAT.test(extension) ? extension.toLowerCase() : 'png';
  const name = output?.slice(0, -extension.length);
  throw new RangeError(
    `plot writes SVG; give -o ${name}svg, and convert that with librsvg: rsvg-convert -f ${format} -o ${name}${format} ${name}svg`,
  );
}

/** How small the sample is, and what every value would cost. Nothing if there is no sample. */
function aboutSample(plans: DrawingPlan[], count: bigint, options: Options): string | undefined {
  if (!plans.some(({ sample }) => sample)) return undefined;
  const runner = runnerOf(options);
  const shown = plans.reduce((total, { sample }) => total + BigInt(sample?.size ?? count), 0n);
  const seconds = plans.reduce(
    (x, plan) => x + (plan.sample?.wholeSeconds ?? runner.seconds(plan)),
    0,
  );
  return (
    `a sample, ${grouped(shown)} of ${grouped(count * BigInt(plans.length))} values; ` +
    `--all counts every value, in about ${duration(seconds)} on one thread` +
    (seconds > runner.watch.maxSeconds ? ', and needs a higher --max-seconds' : '')
  );
}

async function plot(
  from: string | undefined,
  to: string | undefined,
  options: Options,
): Promise<void> {
  const { named, roomFor, svgOf } = await import('../picture.js');
  const { first, last } = evenWindow(...boundsOf(from, to, PAPER_FIGURE.to));
  const series = named(seriesOf(options, PAPER_FIGURE.primes), options.label, options);
  const { output, residual = false, maxSeconds = Infinity } = options;
  if (first > last) throw new RangeError('the range holds no even N to draw');
  if (series.length > MAX_SERIES)
    throw new RangeError(`a plot has colours for ${MAX_SERIES} series; got ${series.length}`);
  if (!options.estimate) checkOutput(output);
  const { columns, rows } = roomFor(series, options);
  const frame = { first, last, columns, residual, familyPrimes: 0 };
  const seconds = options.all ? Infinity : Math.min(MAX_FIGURE_SECONDS, maxSeconds) / series.length;
  const timer: Timer = (plan) => runnerOf(options).seconds(plan);
  const plans = series.map(({ set }) =>
    complete(planDrawing(set, frame, { seconds, timer, vectorRows: rows })),
  );
  const sample = aboutSample(plans, countOf(frame), options);
  if (options.estimate) {
    const cost = costOf(options, plans, TYPICAL_BYTES);
    for (const { finishSeconds = 0 } of plans) cost.seconds += finishSeconds + SHADING_SECONDS;
    return printEstimate(
      cost,
      loadOf(options, plans),
      options,
      `figure  ${sample ?? 'every value'}`,
    );
  }
  await runInTurn(options, plans, TYPICAL_BYTES, (runs) =>
    writeTo(output, async (write) => {
      const drawn = [];
      for (const [i, run] of runs.entries()) {
        const drawing = await run();
        drawn.push({ ...series[i], ...drawing });
      }
      await write(svgOf({ frame, series: drawn }, options));
      if (sample) note(`the figure shows ${sample}`);
    }),
  );
}

export function addPlot(program: Command): void {
  const command = program
    .command('plot')
    .description("draw g as SVG; by default, the paper's figure")
    .argument('[FROM]', FROM_HELP)
    .argument('[TO]', 'the last N (default: 100000)')
    .option('--residual', 'draw g minus the main term')
    .option('--all', 'count every value, even where that takes over a minute')
    .option('--title <TEXT>', 'a title above the plot', (text) => parseWords('--title', text))
    .option(
      '--label <TEXT>',
      "a series' name in the legend; give it once for each series",
      (text, before: string[] = []) => [...before, parseWords('--label', text)],
    )
    .option('--no-caption', 'leave out the line that says how many values are shown')
    .option(
      '--width <PIXELS>',
      'the width of the figure, from 300 to 4000',
      sizeFrom('--width', 300, 4000),
      900,
    )
    .option(
      '--height <PIXELS>',
      'its height, from 200 to 3000',
      sizeFrom('--height', 200, 3000),
      540,
    );
  const examples = [
    '-o figure.svg',
    '2 1e6 -p goldbach --title "The Goldbach comet" -o comet.svg',
    '-p 5 -p 7 --label "p = 5" --label "p = 7" --no-caption --width 340 --height 240 -o small.svg',
    '2 1e18 -p 5,7 --residual -o residual.svg',
  ];
  finish(command, LONG_JOB, examples, ['mainTerm']).action(plot);
}
