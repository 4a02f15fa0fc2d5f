// Bytes to text, whichever way the file was saved.

/** The least that shows a byte-order mark. A first chunk is usually 64 kB. */
const SAMPLE_BYTES = 4;

/** Far longer than a row with a 10,000-digit N. */
export const MAX_LINE = 1 << 20;

/** The fault of the line after the last that was whole. */
export class UnbrokenLine extends RangeError {
  constructor() {
    super('the line goes on for over 1 MB with no space, tab, comma, semicolon or bar');
  }
}

// How the formats that are not text begin, in hexadecimal. A dot stands for any digit.
const ZIP = '504b0304';
const OLD_WORKBOOK = 'd0cf11e0';
const GZIP = '1f8b';
const XZ = 'fd377a58';
const ZSTANDARD = '28b52ffd';
const BZIP2 = '425a683[0-9]';
const NPY = '934e554d';
const PARQUET = '5041523115';
const ARROW = '4152524f573100';
const HDF5 = '89484446';
const PICKLE = '800[2-5]';
const SQLITE = '53514c69746520666f726d6174';
const ZERO_BYTES = '(....)?0000';

/** Each with how to save it as text. */
const BINARY: [starts: string[], what: string][] = [
  [[ZIP, OLD_WORKBOOK], 'a workbook or a zip archive; save or unpack it as CSV'],
  [[GZIP, XZ, ZSTANDARD, BZIP2], "compressed, as R's .rds is too; unpack it, or use write.csv"],
  [[NPY], "NumPy's .npy; save it with numpy.savetxt(name, array, fmt='%d')"],
  [[PARQUET, ARROW, HDF5, PICKLE], 'Parquet, Arrow, HDF5 or a pickle; save it with to_csv'],
  [[SQLITE], 'an SQLite database; export it with sqlite3 -csv -header'],
  [[ZERO_BYTES], 'UTF-32 or raw binary; save it as UTF-8 text'],
];

const TYPED_NUMBER = /^\d+\n$/;
const ANY_LINE_END = /\r\n?|\n/;

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes, { stream: true });
    return true;
  } catch {
    return false;
  }
}

/** Digits are ASCII in every legacy code page, so a wrong guess among those can only misspell a word. */
function encodingOf(start: Buffer): string {
  const magic = start.toString('hex', 0, 13);
  const beginsSo = (form: string): boolean => RegExp(`^${form}`).test(magic);
  const [, format] = BINARY.find(([starts]) => starts.some(beginsSo)) ?? [];
  if (format) throw new RangeError(`the input is ${format}`);
  if (magic.startsWith('fffe')) return 'utf-16le';
  if (magic.startsWith('feff')) return 'utf-16be';
  // With no byte-order mark, UTF-16 shows in the zero half of each ASCII character.
  const zero = start.subarray(0, SAMPLE_BYTES).indexOf(0);
  if (zero >= 0) return zero % 2 === 1 ? 'utf-16le' : 'utf-16be';
  return isUtf8(start) ? 'utf-8' : 'windows-1252';
}

async function* decode(chunks: AsyncIterable<Buffer>): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  let start = Buffer.alloc(0);
  for await (let chunk of chunks) {
    if (decoder === undefined) {
      start = Buffer.concat([start, chunk]);
      chunk = start;
      // A few bytes are needed to tell the encoding, but a short typed line must not wait for the next.
      if (start.length < SAMPLE_BYTES && !TYPED_NUMBER.test(start.toString())) continue;
      decoder = new TextDecoder(encodingOf(start));
    }
    yield decoder.decode(chunk, { stream: true });
  }
  yield decoder?.decode() ?? new TextDecoder(encodingOf(start)).decode(start);
}

/** Whole lines; or a piece of a line too long to hold, cut where no number can be. */
export interface Lines {
  texts: string[];
  isCut: boolean;
}

/** The text a few lines at a time, without a byte-order mark or line ends. */
export async function* readLines(chunks: AsyncIterable<Buffer>): AsyncGenerator<Lines> {
  let rest = '';
  let afterReturn = false;
  let isCut = false;
  for await (const more of decode(chunks)) {
    if (more === '') continue;
    // A return ends its line at once, and a line feed that comes after it is dropped.
    const text = afterReturn && more[0] === '\n' ? more.slice(1) : more;
    afterReturn = more.endsWith('\r');
    const texts = text.split(text.includes('\r') ? ANY_LINE_END : '\n');
    texts[0] = rest + texts[0];
    rest = texts.pop() as string;
    if (texts.length > 0) {
      isCut = false;
      yield { texts, isCut };
    }
    if (rest.length <= MAX_LINE) continue;
    const separator = [...'\t;|, '].find((candidate) => rest.includes(candidate));
    if (separator === undefined) throw new UnbrokenLine();
    const end = rest.lastIndexOf(separator) + 1;
    isCut = true;
    yield { texts: [rest.slice(0, end)], isCut };
    rest = rest.slice(end);
  }
  if (rest !== '' || isCut) yield { texts: [rest], isCut: false };
}
