// Parsing the picture lines of a format (perlform).

import { die } from '../../runtime/errors.ts';

export interface TextField {
  kind: 'text';
  /** A `^` field takes what it prints off the front of its variable. */
  chops: boolean;
  width: number;
  alignment: '<' | '>' | '|';
  /** Whether it ends in `...`. */
  marksMore: boolean;
  /** Padding after the text is left out when nothing follows it. */
  isLast: boolean;
}

export interface NumberField {
  kind: 'number';
  blankIfUndefined: boolean;
  width: number;
  /** Undefined if there is no decimal point. */
  places: number | undefined;
  zeroPadded: boolean;
}

/** `@*` and `^*`. */
export interface FreeField {
  kind: 'free';
  chops: boolean;
}

export type Field = TextField | NumberField | FreeField;

export interface PictureLine {
  parts: (string | Field)[];
  endsLine: boolean;
  /** `~` and `~~`. */
  suppressedIfBlank: boolean;
  repeats: boolean;
}

const FIELD = /([@^](?:\*|(?:0(?=#))?#+(?:\.#*)?|\.#+|(?:<+|>+|\|+)?(?:\.\.\.)?))/;

function parseField(written: string, isLast: boolean): Field {
  const chops = written[0] === '^';
  const width = written.length;
  if (written[1] === '*') return { kind: 'free', chops };
  if (written.includes('#')) {
    const point = written.indexOf('.');
    const places = point < 0 ? undefined : width - point - 1;
    return {
      kind: 'number',
      blankIfUndefined: chops,
      width,
      places,
      zeroPadded: written[1] === '0',
    };
  }
  const alignment = written[1] === '>' || written[1] === '|' ? written[1] : '<';
  return { kind: 'text', chops, width, alignment, isLast, marksMore: written.endsWith('...') };
}

function parseLine(line: string): PictureLine {
  const endsLine = line.endsWith('\n');
  const pieces = line
    .replaceAll('~', ' ')
    .replace(/ *\n?$/, '')
    .split(FIELD);
  const last = pieces.at(-1) === '' ? pieces.length - 2 : -1;
  const parts = pieces.map((piece, index) =>
    index % 2 === 1 ? parseField(piece, index === last) : piece,
  );
  const repeats = line.includes('~~');
  const isEndless = (part: string | Field): boolean =>
    typeof part !== 'string' && part.kind === 'number' && !part.blankIfUndefined;
  if (repeats && parts.some(isEndless))
    die('Repeated format line will never terminate (~~ and @#)');
  return { parts, endsLine, suppressedIfBlank: line.includes('~'), repeats };
}

const parsed = new Map<string, PictureLine[]>();
const MOST_REMEMBERED = 500;

export function parsePicture(picture: string): PictureLine[] {
  let lines = parsed.get(picture);
  if (lines) return lines;
  lines = (picture.match(/[^\n]*\n|[^\n]+/g) ?? []).map(parseLine);
  if (parsed.size >= MOST_REMEMBERED) parsed.clear();
  parsed.set(picture, lines);
  return lines;
}
