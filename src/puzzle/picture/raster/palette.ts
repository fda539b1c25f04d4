import { at } from '../../../base/at.js';

const INKS = {
  background: 0xffffff,
  text: 0x1b2230,
  tunnel: 0x475366,
  faded: 0x8a94a4,
  fadedText: 0x5d6675,
  time: 0x9c3206,
  marker: 0x0b45b5,
  route: 0xffcf4d,
  earth: 0xe8dac6,
  sky: 0xcfe8fb,
};
export type Ink = keyof typeof INKS;
type Colour = readonly number[];

/** How finely the edge of a shape is shaded. */
export const SHADES = 16;
const SHADES_BETWEEN_INKS = 4;

const colourOf = (ink: Ink): Colour => [16, 8, 0].map((shift) => (INKS[ink] >> shift) & 0xff);
const mix = (under: Colour, over: Colour, fraction: number): Colour =>
  under.map((value, channel) => Math.round(value + fraction * (at(over, channel) - value)));
const between = (a: Colour, b: Colour, steps: number): Colour[] =>
  Array.from({ length: steps - 1 }, (_, step) => mix(a, b, (step + 1) / steps));

const PURE = (Object.keys(INKS) as Ink[]).map(colourOf);

/**
 * The inks, the background first, and the shades between each two. Within 256 colours a pixel is one byte,
 * and the picture compresses in under a millisecond.
 */
export const PALETTE: readonly Colour[] = [
  ...PURE,
  ...PURE.flatMap((a, index) =>
    PURE.slice(index + 1).flatMap((b) => between(a, b, index === 0 ? SHADES : SHADES_BETWEEN_INKS)),
  ),
];

function nearest([red = 0, green = 0, blue = 0]: Colour): number {
  const errors = PALETTE.map(
    (colour) => (at(colour, 0) - red) ** 2 + (at(colour, 1) - green) ** 2 + (at(colour, 2) - blue) ** 2,
  );
  return errors.indexOf(Math.min(...errors));
}

/** Blends one ink with the palette's colours, and caches each result. */
export class Brush {
  private readonly mixes = new Int16Array(PALETTE.length * (SHADES + 1)).fill(-1);

  constructor(private readonly colour: Colour) {}

  over(under: number, shade: number): number {
    const key = under * (SHADES + 1) + shade;
    if (this.mixes[key] === -1)
      this.mixes[key] = nearest(mix(at(PALETTE, under), this.colour, shade / SHADES));
    return this.mixes[key] ?? under;
  }
}

const brushes: Partial<Record<Ink, Brush>> = {};

export function brushFor(ink: Ink): Brush {
  brushes[ink] ??= new Brush(colourOf(ink));
  return brushes[ink];
}
