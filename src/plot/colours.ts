/** Okabe and Ito's colours, which stay apart under the common kinds of colour blindness, and a grey. */
export const COLOURS = [
  '#0072b2',
  '#e69f00',
  '#009e73',
  '#cc79a7',
  '#56b4e9',
  '#d55e00',
  '#bfb52b',
  '#888888',
];
