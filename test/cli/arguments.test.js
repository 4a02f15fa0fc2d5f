// Every command, with each kind of bad value in each of its fields.

import { expect, test } from 'vitest';
import { runInProcess } from '../support/in-process.js';

const NO_INTEGER = ['x', '', '2.5', '1e', '9^9^9', 'NaN'];
const BAD = {
  N: [...NO_INTEGER, '101', '0', '(-4)', '1e10001'],
  BOUND: [...NO_INTEGER, '(-4)', '2^64'],
  INTEGER: NO_INTEGER,
  P: [...NO_INTEGER, '9', '3', '1', '0', '(-7)', '2^64+13', '5,,7', '7..5', '..1e9', '5,goldbach'],
  COUNT: [...NO_INTEGER, '0', '(-1)'],
  THREADS: [...NO_INTEGER, '0', '(-1)', '1e4'],
  SECONDS: ['x', '', '0', '-1', 'NaN'],
  SHARD: ['x', '', '0/2', '3/2', '1/0', '1.5/2', '1'],
  LINES: [...NO_INTEGER, '(-1)'],
  MARK: ['', ',,', '"', '1'],
  CHOICE: ['x', ''],
};
const GOOD = { N: 100, BOUND: 100, INTEGER: 5, P: 7, SHARD: '1/2' };

const LONG = ['--threads THREADS', '--max-seconds SECONDS', '--max-megabytes COUNT'];
const COMMANDS = {
  'count N -p P': [...LONG, '--shard SHARD', '--format CHOICE'],
  'count N N -p P --format csv --estimate': LONG,
  'count N -p P --shard SHARD': [],
  'count -i package.json -p P': ['--skip LINES', '--delimiter MARK'],
  'range BOUND BOUND -p P': [...LONG, '--shard SHARD', '--format CHOICE'],
  'summary BOUND BOUND -p P': [...LONG, '--format CHOICE'],
  'verify BOUND BOUND -p P': [...LONG, '--shard SHARD', '--oracle CHOICE'],
  'plot BOUND BOUND -p P': [...LONG, '--width COUNT', '--height COUNT'],
  'explain N -p P': LONG,
  'explain N -p goldbach': [],
  'pairs N -p P': ['--limit LINES', '--from LINES'],
  'zeros -p P': [...LONG, '--from INTEGER', '--to INTEGER', '--shard SHARD'],
  'solve INTEGER INTEGER 0 INTEGER': [],
  explore: ['--port BOUND'],
};

/** The line with each bad value in each field from the `first` word on. */
function spoilt(line, first) {
  const words = line.split(' ');
  const good = words.map((word) => String(GOOD[word] ?? word));
  return words.flatMap(
    (word, i) => (i >= first && BAD[word]?.map((bad) => good.with(i, bad))) || [],
  );
}

test.each(Object.entries(COMMANDS))('%s', async (line, options) => {
  const more = options.flatMap((option) => spoilt(`${line} ${option}`, line.split(' ').length));
  for (const words of [...spoilt(line, 0), ...more]) {
    const { status, message } = await runInProcess(words);
    expect(status, words.join(' ')).toBe(2);
    expect(message, words.join(' ')).toEqual(
      expect.not.stringMatching(/kernel|report this|undefined|BigInt|\n./),
    );
  }
});

test.each(['count', 'explain', 'range', 'summary', 'verify', 'plot'])(
  '%s refuses a Goldbach sum that is out of reach',
  async (command) => {
    expect((await runInProcess([...command.split(' '), '1e19', '-p', 'goldbach'])).status).toBe(2);
  },
);

test.each([
  ['zeros 1e6 -p goldbach', 'bound as --to 1e6'],
  ['zeros 4 100 -p 7', '--from 4 --to 100'],
  ['range --from 2 --to 100 -p 7', 'as in range 2 1000'],
  ['range 2 100 7', 'with -p 7'],
  ['range 2 100 -p 5 7', '-p 5,7'],
  ['count 100 -p 11 13', '-p 11,13'],
  ['count sums.csv -p 7', '--input sums.csv'],
  ['count 990,990 -p 7', 'no commas'],
  ['count 100 -p 100', '-p ..100'],
  ['pairs 100 3 -p 7', '--limit 3'],
  ['plot 100 g.svg', '-o g.svg'],
  ['plot -o g.pdf', 'rsvg-convert -f pdf -o g.pdf g.svg'],
  [
    'plot --height 200 --width 300 --title One,two,three,four,five -p ..100 -p ..200 -p ..300 -p ..400',
    'give --height',
  ],
  ['plot -p 5 -p 7 --label five', 'once for each series'],
  [`plot -p 5 --width 300 --label ${'x'.repeat(50)}`, 'raise --width'],
  ['explore 8080', '--port 8080'],
  ['count 2e14 -p goldbach', 'raise --max-seconds to run it, or split the whole job into'],
  ['count 1e30 -p ..150', '--shard would hardly help'],
  ['count 100 -p 5-11', '-p 5..11'],
  ['count 100 -p 3..11', 'got only 3, which you can leave out'],
  ['count 100 -p 3', 'write -p 2,3'],
  ['count 100 -p 2', 'write -p 2,3'],
  ['count 100 -p golbach', '-p goldbach?'],
  ['count 1e70+1 -p 7', 'got an integer of over 60 digits'],
  ['count 100 -p 7 -o nowhere/g.txt', 'nowhere/g.txt: its folder does not exist'],
])('%s names the way on', async (line, advice) => {
  expect(await runInProcess(line.split(' '))).toEqual({
    status: 2,
    message: expect.stringContaining(advice),
  });
});

test('a command with no shards does not offer them', async () => {
  const { message } = await runInProcess('summary 1e13 -p goldbach'.split(' '));
  expect(message).toContain('--max-seconds');
  expect(message).not.toContain('--shard');
});
