// The page's elements. Whatever came from the URL or a field goes in as text, never as markup.

import type { Entry } from '../plot/colours.js';
import type { Section } from '../text/steps.js';

export function byId(id: string): HTMLElement {
  return document.getElementById(id) as HTMLElement;
}

export function input(id: string): HTMLInputElement {
  return byId(id) as HTMLInputElement;
}

function element(tag: string, ...children: (Node | string)[]): HTMLElement {
  const node = document.createElement(tag);
  node.append(...children);
  return node;
}

/** A control that is hidden or disabled would drop the focus, so it hands the focus on first. */
export function handFocus(from: string, to: string): void {
  if (document.activeElement === byId(from)) byId(to).focus();
}

/** Scrolls to a part of the plot. If that hides what has the focus, the plot takes it. */
export function reveal(id: string): void {
  byId(id).scrollIntoView({ block: 'nearest' });
  const { top, bottom } = (document.activeElement ?? document.body).getBoundingClientRect();
  const middle = (top + bottom) / 2;
  const isHidden = document.activeElement !== document.body && (middle < 0 || middle > innerHeight);
  if (isHidden) byId('chart').focus({ preventScroll: true });
}

/** An empty message clears the field's error. */
export function showError(field: string, message: string): void {
  byId(`${field}-error`).textContent = message;
  byId(field).setAttribute('aria-invalid', String(message !== ''));
}

/** A way out of a state, and the words on its button. */
export interface Offer {
  text: string;
  take(): void;
}

/** Anything but a finished plot is dimmed, says why on itself, and cannot be saved. */
export function showState(
  state: 'drawn' | 'empty' | 'running' | 'refused',
  message: string,
  offer?: Offer,
): void {
  if (!offer) handFocus('offer', 'chart');
  byId('stage').dataset.state = state;
  byId('chart').setAttribute('aria-busy', String(state === 'running'));
  byId('status').textContent = state === 'refused' ? 'Not drawn.' : message;
  byId('notice').hidden = state === 'drawn';
  byId('notice-text').textContent = state === 'drawn' ? '' : message;
  Object.assign(byId('offer'), {
    hidden: !offer,
    textContent: offer?.text,
    onclick: () => offer?.take(),
  });
  for (const id of ['save-png', 'save-csv']) {
    if (state !== 'drawn') handFocus(id, 'chart');
    input(id).disabled = state !== 'drawn';
  }
  if (state === 'refused') reveal('notice');
}

export function showLegend(legend: Entry[]): void {
  const items = legend.map(({ label, keys }) => {
    const swatches = keys.map(({ text, colour }) => {
      const swatch = element('i');
      swatch.style.background = colour;
      return element('span', swatch, text);
    });
    return element('li', label, ...swatches);
  });
  byId('legend').replaceChildren(...items);
}

/** A number longer than a line breaks between groups of this many digits, counted from its end. */
const DIGIT_GROUP = 6;
const LONG_NUMBER = /(\d{7,})/;

function breakable(digits: string): HTMLElement {
  const number = Object.assign(element('span'), { className: 'number' });
  let start = 0;
  for (
    let end = DIGIT_GROUP + (digits.length % DIGIT_GROUP);
    end <= digits.length;
    end += DIGIT_GROUP
  ) {
    number.append(digits.slice(start, end), element('wbr'));
    start = end;
  }
  return number;
}

function withNumbers(tag: string, text: string): HTMLElement {
  // Every second part is a number.
  const parts = text.split(LONG_NUMBER);
  return element(tag, ...parts.map((part, i) => (i % 2 === 1 ? breakable(part) : part)));
}

export function showPoint(title: string, sections: Section[]): void {
  const details = sections.flatMap((section) => [
    element('h3', section.title),
    element(
      'dl',
      ...section.lines.flatMap(([name, value]) => [element('dt', name), withNumbers('dd', value)]),
    ),
  ]);
  byId('point').replaceChildren(
    Object.assign(withNumbers('p', title), { className: 'value' }),
    ...details,
  );
}

export function download(name: string, blob: Blob): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
