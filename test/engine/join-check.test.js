import { expect, test } from 'vitest';
import { JoinCheck } from '../../src/engine/running/join-check.js';

/** Each piece is `from-end`, or `from-end index/count deal`, and the whole is 0-9. */
function join(pieces, inOrder) {
  const joins = new JoinCheck({ from: 0n, end: 9n }, inOrder);
  for (const text of pieces) {
    const [from, end, index, count, deal = 0] = text.split(/\D/).map(Number);
    const share = count ? { index, count, deal: BigInt(deal) } : undefined;
    joins.add({ from: BigInt(from), end: BigInt(end), share });
  }
  joins.close();
}

test.each([[['0-9']], [['4-9', '0-2', '2-4']], [['0-3 1/2 5', '0-9 0/2 7', '3-9 1/2 7']]])(
  '%j covers it',
  (pieces) => expect(() => join(pieces)).not.toThrow(),
);

test.each([
  [[], 'stop at 0'],
  [['0-8'], 'stop at 8'],
  [['0-10'], 'stop at 10'],
  [['0-4', '5-9'], 'gap at 4'],
  [['0-9', '0-9'], 'overlap'],
  [['0-4', '0-4', '4-9'], 'overlap'],
  [['0-9 0/2'], 'stop at 9'],
  [['0-9 1/2'], 'gap at 0'],
  [['0-9 0/2', '0-9 0/2'], 'overlap'],
  [['0-9 0/2 1', '0-9 1/2 2'], 'different plans'],
  [['0-9 0/2', '0-9 1/3'], 'different plans'],
  [['4-9', '0-4'], 'out of turn', true],
])('%j does not', (pieces, message, inOrder) => {
  expect(() => join(pieces, inOrder)).toThrow(message);
});
