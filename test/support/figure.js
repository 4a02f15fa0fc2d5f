// Reads the labels of a figure from its SVG text.

import { expect } from 'vitest';

const TEXT = /<text x="(\S+)" y="(\S+)"([^>]*)>(.*?)<\/text>/g;
const POWER = /^(-?)(?:([\d.]+)×)?10<tspan[^>]*>(-?\d+)</;
/** A digit's width over the size of its font, and how far a baseline lies under a digit's middle. */
const [DIGIT, DROP] = [0.6, 4];
/** An axis of fewer pixels than this can lack the room for two long labels. */
const SHORT_AXIS = 200;

/** With the ends of each, which is centred unless it says otherwise. */
export function textsOf(svg, fontSize) {
  return Array.from(svg.matchAll(TEXT), ([, x, y, attributes, content]) => {
    const width = content.replace(/<.*?>/g, '').length * DIGIT * fontSize;
    const isHeight = attributes.includes('"end"');
    const left = x - (isHeight ? width : width / 2);
    return { x: Number(x), y: Number(y), content, isHeight, left, right: left + width };
  });
}

export function valueOf(label) {
  const plain = label.replaceAll(',', '').replaceAll('−', '-');
  const [, sign, mantissa = 1, exponent] = POWER.exec(plain) ?? [];
  return Number(exponent ? `${sign}${mantissa}e${exponent}` : plain);
}

/** `known` says where two values lie, each given less its origin. */
function expectTrueAxis(labels, title, gridlines, known) {
  const { values, places } = known;
  const offset = BigInt(/− ([\d,]+)$/.exec(title)?.[1].replaceAll(',', '') ?? 0);
  for (const { content, place } of labels) {
    const value = valueOf(content) + Number(offset - known.origin);
    const share = (value - values[0]) / (values[1] - values[0]);
    const error = Math.abs(places[0] + share * (places[1] - places[0]) - place);
    expect(error, `${content} on ${title}`).toBeLessThan(0.5);
  }
  for (const line of gridlines)
    expect(labels.filter(({ place }) => Math.abs(place - line) < 0.11)).toHaveLength(1);
  const isShort = Math.abs(places[1] - places[0]) < SHORT_AXIS;
  expect(labels.length, title).toBeGreaterThanOrEqual(isShort ? 1 : 2);
}

/** Each label is at its value, whole and clear of the others, and each gridline has one. */
export function expectTrueAxes(svg, width, across, up) {
  const fontSize = Number(/font-size="(\d+)"/.exec(svg)[1]);
  const [, grid] = /<path stroke="#\w+" d="(.*?)"/.exec(svg);
  const linesOf = (pattern) => Array.from(grid.matchAll(pattern), ([, place]) => Number(place));
  const [numbers, titles] = svg.split('</g>').map((group) => textsOf(group, fontSize));
  const sums = numbers.filter(({ isHeight }) => !isHeight).sort((x, y) => x.x - y.x);
  const heights = numbers.filter(({ isHeight }) => isHeight);
  const placedSums = sums.map(({ content, x }) => ({ content, place: x }));
  const placedHeights = heights.map(({ content, y }) => ({ content, place: y - DROP }));
  expectTrueAxis(placedSums, titles[0].content, linesOf(/M([\d.]+) [\d.]+V/g), across);
  expectTrueAxis(placedHeights, titles[1].content, linesOf(/ ([\d.]+)H/g), up);
  for (const [i, { left }] of sums.entries())
    expect(left).toBeGreaterThanOrEqual(sums[i - 1]?.right ?? 0);
  expect(sums.at(-1).right).toBeLessThanOrEqual(width);
  for (const { left } of heights) expect(left).toBeGreaterThan(titles[1].y);
}
