// More seeded files that know their sums: aligned and ruled tables, shapes of JSON, and separators.

import { Random } from '../../support/random.js';

const CELLS = [
  '',
  '',
  'a',
  'ok',
  '6',
  '12',
  '2 s',
  'run 12',
  'to do',
  '4 of 8',
  'a b 2',
  '-',
  'é',
  '偶数',
];
const NAMES = ['id', 'g', 'note', 'label', 'run id', 'time (s)', 'p', 'a long name'];

function aligned(random, sums) {
  const count = random.between(2, 4);
  const place = random.between(0, count - 1);
  const rule = random.pick('none', 'none', 'full', 'names');
  const gap = ' '.repeat(random.pick(1, 2, 2, 3));
  const widthOf = random.pick(
    (text) => text.length,
    (text) => text.replace(/[偶数]/g, '..').length,
  );
  const [name, column] = random.pick(
    ['N'],
    ['N'],
    ['n'],
    ['sum', 'sum'],
    ['sum', rule === 'none' ? 'sum' : place + 1],
  );
  // A sum that is missing must stop the job, so no list of sums is then right.
  const missing = random.oneIn(5) ? random.between(0, sums.length - 1) : -1;
  const columns = Array.from({ length: count }, (_, j) => {
    const usual = random.pick(...CELLS);
    const cells = sums.map((N, i) =>
      j !== place
        ? random.oneIn(2)
          ? usual
          : random.pick(...CELLS)
        : i === missing
          ? ''
          : String(N),
    );
    const head = j === place ? name : random.pick(...NAMES);
    const width = Math.max(...[head, ...cells].map(widthOf));
    const dashes = { none: [], full: ['-'.repeat(width)], names: ['-'.repeat(head.length)] }[rule];
    const isRight = random.oneIn(2);
    return [head, ...dashes, ...cells].map((text) => {
      const padding = ' '.repeat(width - widthOf(text));
      return isRight ? padding + text : text + padding;
    });
  });
  const isTrimmed = random.oneIn(2);
  const lines = columns[0].map((_, i) => columns.map((cells) => cells[i]).join(gap));
  const isBlank = missing >= 0 && lines.at(missing - sums.length).trim() === '';
  return {
    text: lines.map((line) => `${isTrimmed ? line.trimEnd() : line}\n`).join(''),
    column,
    sums: missing < 0 || isBlank ? sums.filter((_, i) => i !== missing) : undefined,
  };
}

function json(random, sums) {
  const other = () => random.pick(2 * random.between(1, 9), 2 * random.between(1, 9), 7);
  const byKey = (key, value) => Object.fromEntries(sums.map((N, i) => [key(N, i), value(N)]));
  const [index, itself] = [(_, i) => i, (N) => N];
  const records = sums.map((N) => ({ g: other(), N }));
  const value = random.pick(
    { sums },
    { count: sums.length, rows: records },
    { N: sums.length, results: records },
    { results: records, N: other() },
    { N: other(), data: { items: records } },
    { data: { items: records } },
    { data: { items: sums.map((N) => ({ N })) } },
    sums.map((N) => ({ sum: N })),
    sums.map((N) => [N, other()]),
    byKey(index, itself),
    byKey(itself, other),
    byKey(itself, () => ({ g: other() })),
    { g: byKey(itself, other) },
    { sum: byKey(index, itself) },
    { name: 'g', index: sums, data: sums.map(other) },
    { columns: ['g'], index: sums, data: sums.map(() => [other()]) },
    sums.map((N) => ({ N, weight: 'FLOAT' })),
  );
  const text = JSON.stringify(value, null, random.pick(0, 0, 2));
  return { text: text.replaceAll('"FLOAT"', random.pick('NaN', '-Infinity')), sums };
}

function marked(random, sums) {
  const [group, point] = random.pick([',', '.'], ['.', ',']);
  const ending = random.pick('', '', `${point}000`, `${point}0`);
  const separator = ending === '' || random.oneIn(2) ? group : '';
  const cells = sums.map((N) => String(N).replace(/\B(?=(\d{3})+$)/g, separator) + ending);
  const row = random.pick(
    (cell) => `a;${cell}`,
    (cell) => `a,"${cell}"`,
    (cell) => `a\t${cell}`,
  );
  return { text: ['N', ...cells].map((cell) => `${row(cell)}\n`).join(''), sums };
}

/** As `generate`. There are no `sums` if the file must be refused. */
export function generateShape(seed) {
  const random = new Random(seed);
  const next = () => 2 * random.between(1, 10 ** random.pick(1, 2, 3, 3, 4, 7));
  const sums = [...new Set(Array.from({ length: random.pick(2, 3, 4, 8, 30, 400) }, next))];
  const file = random.pick(aligned, aligned, aligned, json, marked)(random, sums);
  return { text: file.text, column: file.column?.toString(), sums: file.sums?.join(' ') };
}
