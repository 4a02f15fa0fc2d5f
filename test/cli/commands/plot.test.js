import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { primesUpTo } from '../../../src/index.js';
import { output, ROOT, run } from '../../support/command.js';
import { brute } from '../../support/expected.js';
import { expectSameText } from '../../support/same-text.js';
import { THOROUGH } from '../../support/thorough.js';

/** Reads a figure as a person would, by its ticks. */
function scalesOf(svg) {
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
  return [scale(false), scale(true)];
}

/** Whether the bitmap has ink at a value. */
function inkOf(svg) {
  const [, left, top, width, png] = /<image x="(\d+)" y="(\d+)" width="(\d+)".*base64,(.*)"/.exec(
    svg,
  );
  const picture = decode(Buffer.from(png, 'base64'));
  const [x, y, sharpness] = [...scalesOf(svg), picture.width / width];
  return (N, g) => {
    const at = Math.floor(2 * (y(g) - top)) * picture.width + Math.floor(sharpness * (x(N) - left));
    return picture.palette[picture.data[at]][3] > 128;
  };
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
  expectSameText(svg, readFileSync(join(ROOT, 'docs', name), 'utf8'));
});

test('a lone extreme is drawn, and nothing above it', () => {
  const svg = output('plot 2 1e6 -p ..1000');
  const [hasInk, [x, y]] = [inkOf(svg), scalesOf(svg)];
  const g = Number(brute(990_990, 1, primesUpTo(1000))[0]);
  expect(hasInk(990_990, g), 'ink at the record').toBe(true);
  expect(hasInk(990_990, g + 150), 'ink above the record').toBe(false);
  const dots = [...svg.matchAll(/<circle cx="(.*?)" cy="(.*?)" r="1.4"/g)];
  const distances = dots.map(([, cx, cy]) => Math.hypot(cx - x(990_990), cy - y(g)));
  expect(Math.min(...distances), 'pixels to the nearest lone dot').toBeLessThan(1);
  expect(svg).toContain('id="colour-bar"');
});

test.each([
  ['plot', [5, 7, 11], 1e5],
  ['plot 1e5 -p 1009', [1009], 1e5],
  ['plot 1e5 -p 5,7,11', [[5, 7, 11]], 1e5],
])('%s is vectors, with a stroke through every value', (line, sets, last) => {
  const svg = output(line);
  const [x, y] = scalesOf(svg);
  const paths = [...svg.matchAll(/stroke-linecap="round" d="(.*?)"/g)];
  expect(svg).not.toContain('<image');
  expect(paths.length).toEqual(sets.length);
  for (const [i, primes] of sets.entries()) {
    const strokes = Array.from(
      paths[i][1].matchAll(/M(\S+) ([\d.]+)(?:L(\S+) ([\d.]+))?/g),
      (ends) => [ends[1], ends[2], ends[3] ?? ends[1], ends[4] ?? ends[2]].map(Number),
    );
    const missed = brute(last - 6200, 3100, primes).filter((g, j) => {
      const [left, top] = [x(last - 6200 + 2 * j), y(Number(g))];
      return !strokes.some(
        ([x0, y0, x1, y1]) =>
          Math.abs(left - Math.min(Math.max(left, x0), x1)) < 0.3 &&
          Math.abs(y0 + ((y1 - y0) * (left - x0)) / (x1 - x0 || 1) - top) < 0.5,
      );
    });
    expect(missed).toEqual([]);
  }
});

test("the paper's figure is twelve lines, and its residuals are level from end to end", () => {
  expect(output('plot').match(/L\d/g)).toHaveLength(12);
  const strokes = [...output('plot --residual').matchAll(/M([\d.]+) ([\d.]+)L([\d.]+) ([\d.]+)/g)];
  const looks = new Set(strokes.map(([, x0, y0, x1, y1]) => `${x1 - x0 > 800} ${y0 === y1}`));
  expect(looks).toEqual(new Set(['true true']));
});

test.each([
  '6e6 -p goldbach --residual',
  '1e15 -p ..71 --residual --max-seconds 0.5 --estimate',
  ...(THOROUGH ? ['9e6 -p goldbach', '1e12 10**12+6*10**6 -p ..29 --residual'] : []),
])('threads do not change plot %s', (line) => {
  const [one, two] = [1, 3].map((threads) =>
    output(`plot ${line} --threads ${threads}`).replace(/^(time|memory).*/gm, ''),
  );
  expectSameText(one, two);
});

test('a title stays text, on a page of any size, with ticks as powers of ten', () => {
  const title = ['--title', '<script>g & N</script>'];
  const svg = output(['plot', '1e18', '-p', '7', '--width', '400', '--height', '300', ...title]);
  expect(svg).toContain('width="400" height="300"');
  expect(svg).toContain('>&lt;script&gt;g &amp; N&lt;/script&gt;</text>');
  expect(svg).toMatch(/>5×10<tspan[^>]*>17</);
  expect(svg).not.toMatch(/\de\d/);
});

test('series that coincide show as rings, each in its own shape', () => {
  const svg = output('plot 2 2 -p 5 -p 7 -p 11');
  const [, left] = /<circle cx="([\d.]+)" cy="[\d.]+" r="8"/.exec(svg);
  const shapes = [...svg.matchAll(/<polygon points="(.*?)"/g)];
  const corners = shapes.slice(0, 2).map(([, points]) => points.split(' ').map(parseFloat));
  expect(corners.map(({ length }) => length)).toEqual([4, 3]);
  for (const xs of corners)
    expect((Math.min(...xs) + Math.max(...xs)) / 2).toBeCloseTo(Number(left), 0);
});

test('a sample says so on the figure', () => {
  const line = 'plot 2 1e10 -p ..100 --max-seconds 1';
  const { stdout, stderr } = run(line);
  expect(run(`${line} --no-caption`)).toMatchObject({
    stdout: expect.not.stringContaining('sample'),
    stderr,
  });
  const [, size] = />A sample: ([\d,]+) of 5,000,000,000 values\./.exec(stdout);
  const offer = new RegExp(
    `a sample, ${size} of .*--all counts every value, in about \\d.* (min|hours)`,
  );
  expect(stderr).toMatch(offer);
  expect(output(`${line} --estimate`)).toMatch(offer);
  expect(run('plot 2 1e14 -p ..100 --all').stderr).toContain('past the limit');
});

test('a series has one colour, or one scale, and its dots shrink gradually into it', () => {
  const radii = [2e3, 1e4, 24_000, 26_000].map((last) => {
    const svg = output(`plot ${last} -p goldbach`);
    const dots = svg.matchAll(
      /r="(?!4.5)([\d.]+)" fill="(#\w+)"|stroke="(#\w+)" stroke-width="([\d.]+)"/g,
    );
    const looks = Array.from(dots, ([, r, fill, stroke, width]) => [
      fill ?? stroke,
      Number(r ?? width / 2),
    ]);
    expect(new Set(looks.map(([colour]) => colour)).size).toBe(1);
    return looks[0][1];
  });
  expect(radii).toEqual([1.6, 1, 0.85, 0.9]);
});

test('a figure for a paper has its own labels, dashes, no caption and most of the page', () => {
  const line = 'plot -p 5 -p 7 --no-caption --width 340 --height 240 --label a<b --label seven';
  const svg = output(line);
  const [x, y] = scalesOf(svg);
  for (const text of ['>a&lt;b<', '>seven<', '>2</text>']) expect(svg).toContain(text);
  expect(svg).not.toMatch(/p=5|even N in the range/);
  expect(svg.match(/<path[^>]*stroke-dasharray/g)).toHaveLength(1);
  expect(x(1e5) - x(2)).toBeGreaterThan(230);
  expect(y(0) - y(15_000)).toBeGreaterThan(150);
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
  const [from, to] = args.split(' ');
  expect(svg.length).toBeLessThan(1e6);
  expect(markup).toMatch(from === to ? />The one even N/ : />All [\d,]+ even N/);
  expect(markup).not.toMatch(/NaN|Infinity|undefined/);
});
