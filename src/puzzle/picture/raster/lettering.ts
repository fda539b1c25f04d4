import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import opentype from 'opentype.js';
import { at } from '../../../base/at.js';
import type { Point } from '../geometry.js';
import { TEXT_HEIGHT } from '../sizes.js';
import type { Shape } from './rasterizer.js';

const FONT_FILE = createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf');
const CURVE_FRACTIONS = [1 / 3, 2 / 3, 1];

interface Letter {
  readonly width: number;
  /** Its origin is at the left edge, at half the height of a capital. */
  readonly shape: Shape;
}

/** Every printable ASCII character. The parsed font is many times their size, so it is not kept. */
function readLetters(): Map<string, Letter> {
  const font = opentype.parse(Uint8Array.from(readFileSync(FONT_FILE)).buffer, { lowMemory: true });
  const scale = TEXT_HEIGHT / font.charToGlyph('H').getBoundingBox().y2;
  const characters = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index));
  return new Map(
    characters.map((character) => {
      const glyph = font.charToGlyph(character);
      const { commands } = glyph.getPath(0, TEXT_HEIGHT / 2, scale * font.unitsPerEm);
      return [character, { width: (glyph.advanceWidth ?? 0) * scale, shape: flatten(commands) }];
    }),
  );
}

/** A TrueType outline has only lines and quadratic curves. */
function flatten(commands: readonly opentype.PathCommand[]): Shape {
  const outlines: Point[][] = [];
  for (const command of commands) {
    if (command.type === 'Z') continue;
    if (command.type === 'M') outlines.push([]);
    const outline = at(outlines, outlines.length - 1);
    if (command.type !== 'Q') {
      outline.push({ x: command.x, y: command.y });
      continue;
    }
    const from = at(outline, outline.length - 1);
    for (const fraction of CURVE_FRACTIONS) {
      const blend = (start: number, control: number, end: number): number =>
        (1 - fraction) ** 2 * start + 2 * fraction * (1 - fraction) * control + fraction ** 2 * end;
      outline.push({ x: blend(from.x, command.x1, command.x), y: blend(from.y, command.y1, command.y) });
    }
  }
  return outlines;
}

const LETTERS = readLetters();
const lettersOf = (text: string): Letter[] => [...text].flatMap((character) => LETTERS.get(character) ?? []);

export function widthOf(text: string): number {
  return lettersOf(text).reduce((sum, { width }) => sum + width, 0);
}

export interface TextStyle {
  /** Wider text is squeezed, and keeps its height. */
  readonly maxWidth?: number;
  /** Reads from bottom to top. */
  readonly isRotated?: boolean;
}

export function textShape(
  text: string,
  centre: Point,
  { maxWidth = Infinity, isRotated }: TextStyle = {},
): Shape {
  const width = widthOf(text);
  const squeeze = Math.min(1, maxWidth / width);
  const shape: Point[][] = [];
  let left = -width / 2;
  for (const letter of lettersOf(text)) {
    const put = ({ x, y }: Point): Point => {
      const along = (left + x) * squeeze;
      return isRotated ? { x: centre.x + y, y: centre.y - along } : { x: centre.x + along, y: centre.y + y };
    };
    for (const outline of letter.shape) shape.push(outline.map(put));
    left += letter.width;
  }
  return shape;
}
