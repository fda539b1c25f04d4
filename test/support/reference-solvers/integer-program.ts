import loadHighs from 'highs';
import { isFast, reachable, survey } from '../../../src/puzzle/graph.js';
import type { TunnelSystem } from '../../../src/puzzle/system.js';

const highs = await loadHighs();

/**
 * The 0/1 program, over fast tunnels only. `r` says that a place is reached and `m` that a tunnel is
 * marked. A marked tunnel's target is reached, and so is every target of a reached, unmarked place.
 */
function program(system: TunnelSystem): string {
  const surveyed = survey(system);
  const fastExits = (place: number): TunnelSystem['tunnels'] =>
    surveyed.exits[place]!.filter((tunnel) => isFast(surveyed, tunnel));
  const rules = ['r0 = 1'];
  const marks: string[] = [];
  const places = [...reachable(fastExits)];
  for (const place of places) {
    const exits = fastExits(place);
    const own = exits.map((_, index) => `m${place}_${index}`);
    const mustMark = exits.length < surveyed.exits[place]!.length;
    marks.push(...own);
    if (mustMark) rules.push(`${own.join(' + ')} - r${place} >= 0`);
    for (const [index, { to }] of exits.entries()) {
      rules.push(`r${to} - ${own[index]} >= 0`);
      if (!mustMark) rules.push(`${[`r${to}`, ...own.toSpliced(index, 1)].join(' + ')} - r${place} >= 0`);
    }
  }
  const variables = [...marks, ...places.map((place) => `r${place}`)];
  return ['Minimize', marks.join(' + '), 'Subject To', ...rules, 'Binary', ...variables, 'End'].join('\n');
}

/** The fewest markers by HiGHS, or undefined if it has no proof in time. */
export function integerProgram(system: TunnelSystem, seconds = 60): number | undefined {
  const result = highs.solve(program(system), { time_limit: seconds });
  return result.Status === 'Optimal' ? Math.round(result.ObjectiveValue) : undefined;
}
