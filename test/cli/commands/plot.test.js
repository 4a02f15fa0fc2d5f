import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { primesUpTo } from '../../../src/index.js';
import { output, ROOT, run } from '../../support/command.js';
import { brute } from '../../support/expected.js';

/** Reads a figure as a person would, by its ticks. Returns whether there is ink at a value. */
function inkOf(svg) {
  const ticks = [
    ...svg.matchAll(/<text x="([\d.]+)" y="([\d.]+)"( text-anchor="end")?>([\d,]+)</g),
  ];
  function scale(isHeight) {
    const own = ticks
      .filter((tick) => Boolean(tick[3]) === isHeight)
      .map(([, x, y, , text]) => [Number(text.replaceAll(',', '')), isHeight ? y - 4 : Number(x)]);
    const [[from, start], [to, end]] = [own[0], own.at(-1)];
    return (value) => start + ((value - from) * (end - start)) / (to - from);
  }
  const [, left, top, width, png] = /<image x="(\d+)" y="(\d+)" width="(\d+)".*base64,(.*)"/.exec(
    svg,
  );
  const picture = decode(Buffer.from(png, 'base64'));
  const [x, y, sharpness] = [scale(false), scale(true), picture.width / width];
  return (N, g) =>
    picture.data[
      4 *
        (Math.floor(sharpness * (y(g) - top)) * picture.width +
          Math.floor(sharpness * (x(N) - left))) +
        3
    ] > 128;
}

test.each([
  [
    'figure.svg',
    'plot',
    ['>p=5<', '>p=7<', '>p=11<', '>100,000<', '>N<', '>g<', 'All 50,000 even N'],
  ],
  ['comet.svg', 'plot 1e6 -p goldbach', ['>goldbach<', '>16,000<']],
])('docs/%s is what `%s` draws', (name, line, texts) => {
  const svg = output(line);
  for (const text of texts) expect(svg).toContain(text);
  expect(svg === readFileSync(join(ROOT, 'docs', name), 'utf8')).toBe(true);
});

test('a lone extreme is drawn, and nothing above it', () => {
  const hasInk = inkOf(output('plot 2 1e6 -p ..1000'));
  const g = Number(brute(990_990, 1, primesUpTo(1000))[0]);
  expect([hasInk(990_990, g), hasInk(990_990, g + 150)]).toEqual([true, false]);
});

test("the paper's rarest line has no gap", () => {
  const hasInk = inkOf(output('plot'));
  for (let N = 1000; N < 1e5; N += 50) expect([N, hasInk(N, (N * 20) / 132)]).toEqual([N, true]);
});

test('threads draw the same figure as one does', () => {
  const [one, two] = [1, 2].map((threads) =>
    inkOf(output(`plot 9e6 -p goldbach --threads ${threads}`)),
  );
  for (let g = 20_000; g < 100_000; g += 97) expect(two(8e6, g)).toBe(one(8e6, g));
});

test('series that coincide show as rings', () => {
  const dots = [
    ...output('plot 2 2 -p 5 -p 7 -p 11').matchAll(
      /<circle (cx="484" cy=".*?") r="(.*?)" fill="(.*?)"/g,
    ),
  ];
  const [places, radii, colours] = [1, 2, 3].map((i) => dots.map((dot) => dot[i]));
  expect([new Set(places).size, new Set(colours).size, radii.map(Number)]).toEqual([
    1,
    3,
    [8, 6, 4],
  ]);
});

test('a sample says so on the figure', () => {
  const { stdout, stderr } = run('plot 2 1e12 -p ..45 --max-seconds 2');
  expect(stdout).toMatch(/>A sample: [\d,]+ of 500,000,000,000 values\./);
  expect(stderr).toContain('--all counts every value');
  expect(run('plot 2 1e14 -p ..45 --all').stderr).toContain('past the limit');
});

const EIGHT = [13, 17, 19, 23, 29, 31, 37, 41].map((limit) => `-p ..${limit}`).join(' ');

test.each([
  '2 2^64-2 -p 5,7,11 --residual',
  '2 2^64-2 -p ..31',
  '1e18 10^18+50 -p 7',
  '2^64-2 2^64-2 -p 7',
  '4 4',
  '2 1e5 -p goldbach --residual',
  `2400 ${EIGHT}`,
  `3e5 --residual ${EIGHT}`,
])('%s is whole, and under 1 MB', (args) => {
  const svg = output(`plot ${args}`);
  const markup = svg.replace(/base64,[^"]*/, '');
  expect([
    svg.length < 1e6,
    />All [\d,]+ even N/.test(svg),
    /NaN|Infinity|undefined/.test(markup),
  ]).toEqual([true, true, false]);
});
