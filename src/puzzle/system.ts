/** A tunnel leads up from one place to another. Places count from 0, the lair. */
export interface Tunnel {
  readonly from: number;
  readonly to: number;
  readonly time: number;
}

/** An acyclic web of tunnels with a route from place 0, the lair, to the last place, the surface. */
export interface TunnelSystem {
  readonly places: number;
  readonly tunnels: readonly Tunnel[];
}

/** Sends wizards at `from` to `to`, by the quickest tunnel where several join the two. */
export interface Marker {
  readonly from: string;
  readonly to: string;
}

export interface Solution {
  readonly time: number;
  /** Always makes every wizard take `time`; the fewest that do when `proven` is true. */
  readonly markers: readonly Marker[];
  readonly proven: boolean;
  /** Only when not proven: no placement has fewer markers than this. */
  readonly lowerBound?: number;
}

/** A line of output: the time and the number of markers. */
export interface Answer {
  readonly time: number;
  readonly count: number;
}

export const LAIR = 0;
const LETTERS = 26;
const CODE_OF_A = 65;

export function isSameAnswer(a: Answer, b: Answer): boolean {
  return a.time === b.time && a.count === b.count;
}

/** Sorts by start, then end, then time. Zero means that two tunnels are equal. */
export function compareTunnels(a: Tunnel, b: Tunnel): number {
  return a.from - b.from || a.to - b.to || a.time - b.time;
}

export function surfaceOf(system: TunnelSystem): number {
  return system.places - 1;
}

/** A to Z, then AA to ZZ. */
export function labelOf(place: number): string {
  const last = String.fromCharCode(CODE_OF_A + (place % LETTERS));
  return place < LETTERS ? last : labelOf(Math.floor(place / LETTERS) - 1) + last;
}

export function isLabel(text: string): boolean {
  return /^[a-z]{1,2}$/i.test(text);
}

export function placeOf(label: string): number {
  let place = 0;
  for (const letter of label.toUpperCase()) place = place * LETTERS + letter.charCodeAt(0) - CODE_OF_A + 1;
  return place - 1;
}
