import type { TunnelSystem } from '../system.js';

/** What a code block shows on a phone without wrapping. */
export const PHONE_WIDTH = 40;

export interface Spacing {
  /** The room that a tunnel keeps on each side. Two neighbours' rooms add up to their distance. */
  readonly left: number;
  readonly right: number;
  /** A time may stand anywhere along its tunnel, and no room is kept to name the lair and the surface. */
  readonly isCrowded?: boolean;
  /**
   * A time stands across its tunnel, and a marker's brackets may touch a passing one. That is
   * unambiguous only while no two places share a line.
   */
  readonly isNarrow?: boolean;
}

export const SNUG: Spacing = { left: 1, right: 1 };
const CROWDED: Spacing = { ...SNUG, isCrowded: true };
export const NARROW: Spacing = { ...CROWDED, isNarrow: true };

/** The airiest first. The first two keep tunnels evenly spaced, with room for the longest time. */
export function spacingsFor({ tunnels }: TunnelSystem): Spacing[] {
  const right = Math.max(0, ...tunnels.map(({ time }) => String(time).length)) + 1;
  return [{ left: 2, right }, { left: 1, right }, SNUG, CROWDED];
}
