import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { primesUpTo } from '../../../src/index.js';
import { lines, output, ROOT, run, scratch } from '../../support/command.js';
import { brute, carried } from '../../support/expected.js';

const folder = scratch();

describe('count', () => {
  test('prints one value a line', () => {
    expect(output('count 100 -p 7')).toBe('6\n');
    expect(output('count 98 2^64-2 1e30 -p 7,5')).toBe(
      lines([4, '790574746016123641', carried(10n ** 30n, [5, 7])]),
    );
  });

  test('labels series and sets', () => {
    expect(output('count 98 -p 5 -p 5,7 -p ..7')).toBe(
      lines([`g(98, p=5) = ${brute(98, 1, 5)}`, 'g(98, p={5,7}) = 4', 'g(98, p={..7}) = 4']),
    );
  });

  test('shares a long count among threads', () => {
    for (const threads of [1, 3])
      expect(output(`count 10^15+2 -p ..100 --threads ${threads}`)).toBe('19148520551596\n');
  });

  test.each([
    ['30030', '..13'],
    ['1000', '7'],
    ['4', '7'],
    ['10^30+4', '5,7'],
  ])('the shards of %s add up', (N, primes) => {
    const shards = [1, 2, 3].map((i) => BigInt(output(`count ${N} -p ${primes} --shard ${i}/3`)));
    const expected =
      {
        30030: () => brute(30_030, 1, primesUpTo(13))[0],
        '10^30+4': () => carried(10n ** 30n + 4n, [5, 7]),
      }[N]?.() ?? brute(Number(N), 1, 7)[0];
    expect(shards[0] + shards[1] + shards[2]).toEqual(expected);
    expect(
      shards.filter((x) => x < 0n),
      'negative shards',
    ).toEqual([]);
  });

  test("the shards of Goldbach's count add up, and none is negative", () => {
    const list = [2, 4, 6, 8, 10, 30, 98, 330_330, 1e6];
    const shards = [1, 2, 3].map((i) =>
      output(`count ${list.join(' ')} -p goldbach --shard ${i}/3`)
        .trim()
        .split('\n')
        .map(BigInt),
    );
    expect(list.map((_, j) => shards[0][j] + shards[1][j] + shards[2][j])).toEqual(
      list.map((N) => brute(N, 1, 'goldbach')[0]),
    );
    expect(
      shards.flat().filter((x) => x < 0n || x >= 10_000n),
      'counts out of range',
    ).toEqual([]);
  });

  test('a shard holds a fixed slice of the pairs', () => {
    // Of 5, 11, … 47, the first four are 5, 11, 17 and 23, and 100 − 23 = 7 · 11.
    expect(output('count 100 -p 7 --shard 1/2')).toBe('3\n');
  });

  test('a span with no prime gets a note', () => {
    expect(run('count 100 -p 24..28')).toMatchObject({
      stdout: `${brute(100, 1, [])}\n`,
      stderr: expect.stringContaining('24..28 holds no prime'),
    });
  });

  test('--time goes to standard error', () => {
    expect(run('count 100 -p 7 --time')).toMatchObject({
      stdout: '6\n',
      stderr: expect.stringMatching(/took [\d.]+ seconds\n$/),
    });
  });
});

describe('verify', () => {
  test("repeats the paper's validation", () => {
    expect(output('verify')).toMatch(
      /^p=5: 50,000 cases, 0 mismatches\n(.*\n){6}total: 350,000 cases, 0 mismatches\n$/,
    );
  });

  test('takes bounds, sets, the gcd oracle, threads and shards', () => {
    expect(output('verify 1 1e4 -p 5,7 --oracle gcd')).toBe(
      'p={5,7}: 5,000 cases, 0 mismatches\ntotal: 5,000 cases, 0 mismatches\n',
    );
    expect(output('verify 5e5 -p ..50 --threads 2')).toContain(
      'total: 250,000 cases, 0 mismatches',
    );
    expect(
      [1, 2, 3].map((i) => /total: (\d+)/.exec(output(`verify 2 4 -p 7 --shard ${i}/3`))[1]),
    ).toEqual(['0', '1', '1']);
  });

  test('lists a mismatch and exits 1', () => {
    const { status, stdout } = run('verify 100 -p 7', {
      node: ['--require', join(ROOT, 'test/support/wrong-kernel.cjs')],
    });
    expect(status).toBe(1);
    expect(stdout).toEqual(
      lines([
        'mismatch: g(6, p=7) gave 2, and brute force 1',
        'p=7: 50 cases, 1 mismatch',
        'total: 50 cases, 1 mismatch',
      ]),
    );
  });
});

test.each([
  ['range 2 1e18 -p 7 --format csv', /years\nmemory {2}5\d(\.\d)? MB\noutput {2}1\d\.\d EB/],
  ['range 2 1e8 -p ..1e4 --threads 1', /seconds\nmemory {2}\d{3} MB\noutput {2}400 MB/],
  ['count 1e15 -p ..1e5', /hours/],
  ['count - -p ..1e5', /hours/],
  ['verify 1e12', /years/],
  ['zeros -p goldbach --to 2e14', /hours|days/],
])('%s --estimate runs nothing', (line, expected) => {
  const text = output(`${line} --estimate -o never.raw`, { cwd: folder, input: '100\n1e15\n' });
  expect(text).toMatch(expected);
  expect(existsSync(join(folder, 'never.raw')), 'whether never.raw exists').toBe(false);
});

test('explain shows the steps, the law and the main term', () => {
  const text = output('explain 100 -p 7');
  for (const part of [
    /^g\(100, p=7\) = 6\n/,
    /m\(n\) .* 15\n/,
    /Q = .* 6\n/,
    /g\(16 \+ 84t\) = 1 \+ 5t/,
    /main term +5\.9523…/,
  ])
    expect(text).toMatch(part);
  expect(output('explain 420 -p 5,7')).toMatch(
    /exact count +48\n +main term +48\n +difference +0\n$/,
  );
});

test("explain calls Hardy and Littlewood's figure an estimate", () => {
  expect(output('explain 1e8 -p goldbach')).toMatch(
    /= 291400\n\nHardy and Littlewood.*\n.*\n +estimate +291578\.6\n/,
  );
});

test('summary prints a table, or JSON that loses no digits', () => {
  expect(output('summary 2 10 -p 7')).toMatch(
    /values +5\n +sum +3\n +least +0 +at N = 4\n +greatest +1 +at N = 2\n/,
  );
  const { count, least, greatest } = JSON.parse(output('summary 1e18 -p 7 --json'));
  expect(count).toBe('500000000000000000');
  expect(least).toEqual({ N: 4, value: 0 });
  expect(greatest.value).toEqual(String(carried(BigInt(greatest.N), 7)));
});

test('zeros --to says whether the list is complete', () => {
  expect(run('zeros -p 5,7 --to 8')).toMatchObject({
    stdout: lines([4, 6, 8]),
    stderr: expect.stringContaining('to rule out any larger one'),
  });
  expect(run('zeros -p 5,7 --to 1e6').stderr).toContain('is proved complete');
});

test('zeros gives the hardest sum, and its shards join', () => {
  expect(run('zeros -p goldbach --to 1e9')).toMatchObject({
    stdout: '2\n',
    stderr: expect.stringContaining('721013438 = 1789 + 721011649'),
  });
  const counts = brute(2, 500, primesUpTo(100));
  const all = counts.flatMap((count, i) => (count ? [] : 2 + 2 * i));
  const joined = (line) => [1, 2, 3].map((i) => run(`${line} --shard ${i}/3`).stdout).join('');
  expect(joined('zeros -p ..100')).toBe(lines(all));
  expect(joined('zeros -p ..100 --from 51 --to 300')).toBe(lines(all.filter((N) => N > 51)));
});

test('zeros goes past the sieve with no hardest sum, and --no-hardest gives it up', () => {
  expect(run('zeros -p goldbach --from 2^64-1e8 --to 2^64-1')).toMatchObject({
    stdout: '',
    stderr: expect.stringMatching(/50,000,000 sums were covered\n.*there is no hardest sum/),
  });
  expect(run('zeros -p goldbach --to 1e9 --no-hardest')).toMatchObject({
    stdout: '2\n',
    stderr: expect.stringMatching(/500,000,000 sums were covered\n$/),
  });
  expect(run('zeros -p goldbach --to 4e12').stderr).toContain('add --no-hardest');
  expect(output('zeros -p goldbach --to 4e12 --estimate')).toContain('with --no-hardest');
});

test('pairs begins at --from', () => {
  expect(output('pairs 100 -p 7 --from 41')).toBe(lines(['41 59', '47 53']));
});

test('pairs stops at its limit', () => {
  expect(output('pairs 100 -p 7 --limit 2')).toBe(lines(['5 95', '11 89']));
  expect(output('pairs 100 -p 7 --limit 0')).toBe('');
  expect(output('pairs 389965026819938 -p goldbach --limit 1')).toBe('5569 389965026814369\n');
});

test('pairs and zeros list', () => {
  expect(output('pairs 100 -p 7')).toBe(
    lines(['5 95', '11 89', '17 83', '29 71', '41 59', '47 53']),
  );
  expect(output('zeros -p 5,7')).toBe(lines([4, 6, 8, 10, 16]));
});

test('solve gives the solutions and the table, or says why there are none', () => {
  expect(output('solve 5 0 4 13').replace(/ +/g, ' ')).toMatch(
    /x = 6 \+ 13t[^]*\n 0 13\n 1 5 4\n 2 3 1\n 3 2 2\n 4 1 2\n$/,
  );
  expect(output('solve 4 -2 2 6')).toMatch(/x = 1 \+ 3t[^]*from 0 to 5: 2\n/);
  expect(output('solve 4 0 1 6')).toContain('no solution: gcd(a, k) = 2 does not divide c - b = 1');
});

test.each([
  'count',
  'range',
  'summary',
  'verify',
  'plot',
  'explain',
  'pairs',
  'zeros',
  'solve',
  'explore',
])('%s --help has an example', (name) => {
  expect(output(`${name} --help`)).toContain(`Examples:\n  coprime-pairs ${name}`);
});

test.each([
  ['count 101 -p 7', 'N must be even'],
  ['count -4 -p 7', 'at least 2'],
  ['count 100 101 -p 7', 'got 101'],
  ['count 100', '-p is required'],
  ['count -p 7', 'give the sums'],
  ['count 100 -p 9', 'got 9'],
  ['count 100 -p 2,5', 'both 2 and 3'],
  ['count 100 -p 5,,7', '-p "5,,7": a number is missing'],
  ['count 100 -p ..1e9', 'must end by 15,485,866'],
  ['range 2 10 -p 7 -o new/', 'cannot write to'],
  ['count 100 -p 7 --shard 0/2', '--shard must be'],
  ['count 100 -p 7 --threads 0', 'threads must be'],
  ['count 100 -p 7 --max-seconds x', '--max-seconds must be'],
  ['count 100 -p 7 --prime', 'unknown option'],
  ['count -i nowhere.csv -p 7', 'cannot read nowhere.csv'],
  ['cuont', 'Did you mean count?'],
  ['range 10 2 -p 7', 'above its end'],
  ['range -p 7', "argument 'FROM'"],
  ['count 1e30 -p 7 -o c.npy', 'npy holds values below 2^64'],
  ['range 2 10 -p 7 --format xml', 'Allowed choices'],
  ['range 2 10 -p 7 -o out.xlsx', 'add --format'],
  ['range 2 10 -p 7 -o nowhere/out.csv', 'cannot write to'],
  ['range 2 10 -p 5,7 --detail', 'for one prime'],
  ['range 2 10 -p 5 -p 7 --format bfile', 'one series'],
  ['plot -o figure.png', 'writes SVG'],
  ['zeros -p ..2000', 'search up to a bound with --to N'],
  ['range 10 -p goldbach --detail', 'for one prime'],
  ['count 10 -p 5,goldbach', 'stands alone'],
  ['zeros -p 5 -p 7', 'takes one -p'],
  ['solve 5 0 13 13', 'c is a remainder'],
  ['explore --port 1e6', '--port must be'],
])('%s exits 2 with one line', (line, message) => {
  const { status, stdout, stderr } = run(line, { cwd: folder });
  expect(status).toBe(2);
  expect(stdout).toBe('');
  expect(stderr).toMatch(/^coprime-pairs: .*\n$/);
  expect(stderr).toContain(message);
});
