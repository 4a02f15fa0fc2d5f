import type { Command } from 'commander';
import { planAccount, type Section } from '../../text/steps.js';
import { writeText } from '../formats/names.js';
import { runInTurn } from '../jobs.js';
import { finish, LONG_JOB, seriesOf, type SharedOptions } from '../options.js';
import { writeLines } from '../output/write.js';
import { checkSumOf, integerOf } from '../words.js';

/** About how long the account of one series is. */
const ACCOUNT_BYTES = 700;

/** The bars over letters take no column of their own. */
function width(text: string): number {
  return text.replace(/\p{M}/gu, '').length;
}

function sectionLines({ title, lines }: Section): string[] {
  const widest = Math.max(...lines.map(([name]) => width(name)));
  return [
    '',
    title,
    ...lines.map(([name, value]) => `  ${name}${' '.repeat(widest - width(name))}  ${value}`),
  ];
}

async function explain(text: string, options: SharedOptions): Promise<void> {
  const N = integerOf(text);
  const series = seriesOf(options);
  checkSumOf(text, N);
  const plans = series.map(({ set }) => planAccount(set, N));
  await runInTurn(options, plans, ACCOUNT_BYTES * plans.length, async (runs) => {
    await writeText(options.output, async (write) => {
      for (const [i, { label }] of series.entries()) {
        const { value, sections } = await runs[i]();
        await writeLines(write, [
          `${i > 0 ? '\n' : ''}g(${N}, ${label}) = ${value}`,
          ...sections.flatMap(sectionLines),
        ]);
      }
    });
  });
}

export function addExplain(program: Command): void {
  const command = program
    .command('explain')
    .description("show the theorem's steps for N, its affine law and its main term")
    .argument('<N>');
  finish(command, LONG_JOB, ['100 -p 7', '1e18 -p 5,7,11'], ['family', 'mainTerm']).action(explain);
}
