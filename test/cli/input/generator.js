// Seeded input files that know their sums: titles, headers, separators, quotes, awkward cells, footers.

import { Random } from '../../support/random.js';

const list = (text) => text.trim().split(/\s*¦\s*/);

const TITLES = list(`
  Sums ¦ sums ¦ Values of N ¦ Even numbers ¦ Goldbach sums ¦ 2026 results ¦ Results 2026 ¦ 10 sums ¦
  A002375 ¦ OEIS A045917 ¦ N (p=7) ¦ g(N, p) ¦ g(N) for p = 7 ¦ p = 7 ¦ p=7 ¦ N = 2n ¦ N values ¦
  Table 1 ¦ Table 2 ¦ Table 2: sums ¦ Run #4 ¦ Sheet1 ¦ [Sheet1] ¦ [2026] ¦ (draft) ¦ {draft} ¦
  v1.2 ¦ Q4 2026 ¦ 1st run ¦ Top 10 sums ¦ Sums, final ¦ Sums; for 2026 ¦ Sums | draft ¦ Sums, 2026 ¦
  Sums up to 10^6 ¦ N < 1000 ¦ N from 100 to 900 ¦ 10^6 values ¦ Exported 2026-12-20 ¦ 2026-12-20 ¦
  20.12.2026 ¦ December 20, 2026 ¦ Source: run_42.csv ¦ x ¦ V1 ¦ n_values ¦ 2N ¦ "Quoted title" ¦
  "Big" sums ¦ 5" disks ¦ The sums' list ¦ Größen ¦ 偶数 ¦ *** sums *** ¦ ===== ¦ --- ¦ % sums ¦
  // sums ¦ # sums ¦ #sums ¦ # N, as a list ¦ # made 2026-12-20 ¦ #p,7 ¦ <sums> ¦ Primes {5,7} ¦
  Primes 5, 7 and 11 ¦ N by N ¦ Is N even? ¦ sums.txt ¦ C:\\data\\sums ¦ 100% checked ¦ n=50 ¦
  {"p": 7} ¦ Year,2026 ¦ Title\tdraft ¦ Chapter 4 - sums ¦ No. 12 ¦ N: ¦ Input (N) ¦ h + k = N`);

const CELLS = list(`
  a ¦ run two ¦ run 2 ¦ 7 ¦ 12 ¦ 001 ¦ -6 ¦ 1.5 ¦ 1,5 ¦ 1,000 ¦ 2026-12-20 ¦ 12:30 ¦ ¦ ¦ x;y ¦ a|b ¦
  a, b ¦ run; first ¦ {5,7} ¦ {5,11} ¦ [1] ¦ (a) ¦ {"a": 1} ¦ #N/A ¦ #DIV/0! ¦ NaN ¦ NA ¦ - ¦ #1 ¦
  #a ¦ a #1 ¦ 5" ¦ say "hi" ¦ it's ¦ two\nlines ¦ N ¦ n ¦ é ¦ 1e6 ¦ 50% ¦ $4 ¦ sep=; ¦ true`);

const NAMES = list(
  'id ¦ label ¦ g ¦ note ¦ p=7 ¦ g(p={5,7}) ¦ 5 ¦ 7 ¦ set ¦ a b ¦ # of pairs ¦ x;y',
);
const FOOTERS = list('End ¦ End of file ¦ (9 rows) ¦ # end ¦ ,, ¦ Source: me ¦ ----- ¦ 3 rows');

function sumsOf(random) {
  const digits = random.pick(2, 3, 3, 4, 7, 12);
  const next = () => BigInt(2 * random.between(10 ** (digits - 1) / 2, 10 ** digits / 2 - 1));
  const length = random.pick(2, 3, 4, 4, 8, 8, 30, 300);
  return Array.from({ length }, () => (random.oneIn(60) ? 10n ** 30n + next() : next()));
}

function table(random, sums) {
  const separator = random.pick(',', ',', ',', ';', '\t', '\t', '|', ' ');
  const width = random.between(2, 4);
  const place = random.between(0, width - 1);
  const quoting = random.pick('needed', 'needed', 'needed', 'text', 'all');
  function cell(text) {
    const isNeeded =
      text.includes(separator) || /["\n]/.test(text) || (separator === ' ' && /^$|#/.test(text));
    const isQuoted = isNeeded || quoting === 'all' || (quoting === 'text' && !/^\d+$/.test(text));
    return isQuoted ? `"${text.replaceAll('"', '""')}"` : text;
  }
  const gap = separator === ',' && random.oneIn(6) ? ', ' : separator;
  const row = (own, other) =>
    Array.from({ length: width }, (_, j) => cell(j === place ? String(own) : other(j))).join(gap);
  const cells = CELLS.filter((text) => separator !== ' ' || !text.includes('\n'));
  const usual = Array.from({ length: width }, () => random.pick(...cells));
  const [name, column] = random.pick(
    ...[['N'], ['N'], ['N'], ['n'], ['sum', 'sum'], ['sum', place + 1], ['N', place + 1]],
    ...[
      [undefined, place + 1],
      [undefined, place + 1],
    ],
  );
  const header = name
    ? [row(name, (j) => random.pick(...NAMES.filter((x) => j > 0 || x[0] !== '#')))]
    : [];
  const rows = sums.map((N) => row(N, (j) => (random.oneIn(2) ? usual[j] : random.pick(...cells))));
  return { lines: [...header, ...rows], column, separator, place, width, hasHeader: Boolean(name) };
}

function column(random, sums) {
  const header = random.pick([], [], ['N'], ['n'], ['"N"']);
  const form = random.pick(
    String,
    String,
    String,
    (N) => `  ${N}`,
    (N) => `"${N}"`,
    (N) => `${N}.0`,
  );
  return {
    lines: [...header, ...sums.map(form)],
    column: random.pick(undefined, undefined, 1),
    place: 0,
  };
}

function bracketed(random, sums) {
  const [open, close] = random.pick(['[', ']'], ['{', '}'], ['c(', ')'], ['', '']);
  const items = sums.map((N, i) => (i % 5 === 0 && i > 0 ? `\n ${N}` : N));
  return { lines: `${open}${items.join(', ')}${close}`.split('\n') };
}

function json(random, sums) {
  const other = () => JSON.stringify(random.pick(...CELLS, 6, null, [1, 2], { N: 4 }));
  const key = random.pick('"g"', '"5"', '"data"', '"a b"');
  const records = sums.map((N) => `{${key}: ${other()}, "N": ${N > 2n ** 53n ? `"${N}"` : N}}`);
  const text = random.pick(
    `[${records.join(random.pick(', ', ',\n'))}]`,
    records.join('\n'),
    `{"rows": [${records}]}`,
    `{${key}: [${sums.map(other)}],\n "N": [${sums}]}`,
    `{"N": {${sums.map((N, i) => `"${i}": ${N}`)}}}`,
  );
  return { lines: text.split('\n') };
}

/** Whether a title has the form of a row of the data, so that no reader could tell. */
function passesForRow(title, { column, separator, place, width, hasHeader }) {
  if (typeof column !== 'number' || hasHeader) return false;
  const cell = title.split(separator ?? ',')[place]?.trim() ?? '';
  return /^\d+$|^\d+\^\d$/.test(cell) && (separator !== ' ' || title.split(' ').length === width);
}

/** The text, the value for --column if it needs one, and the sums that it holds. */
export function generate(seed) {
  const random = new Random(seed);
  const sums = sumsOf(random);
  const body = random.pick(
    table,
    table,
    table,
    table,
    column,
    column,
    bracketed,
    json,
  )(random, sums);
  const titles = Array.from({ length: random.pick(0, 0, 1, 1, 1, 2) }, () =>
    random.pick(...TITLES),
  );
  const lines = [
    ...titles.filter((title) => !passesForRow(title, body)),
    ...(random.oneIn(5) ? [''] : []),
    ...body.lines,
    ...(random.oneIn(8) ? [random.pick(...FOOTERS)] : []),
  ];
  const end = random.pick('\n', '\n', '\r\n');
  const text = lines.join(end) + random.pick(end, end, '');
  return { text, column: body.column?.toString(), sums: sums.join(' ') };
}
