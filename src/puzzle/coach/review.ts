import { at } from '../../base/at.js';
import { countOf, listSome } from '../../base/words.js';
import { formatPlacement, formatRoute } from '../format.js';
import { reachable, survey } from '../graph.js';
import {
  type Answer,
  isSameAnswer,
  labelOf,
  type Marker,
  type Solution,
  type TunnelSystem,
} from '../system.js';
import { exitsUnder, fastestRoute, type Route, slowestRoute } from '../walk.js';
import { MISTAKES } from './mistakes.js';
import { judgePlacement } from './placement.js';

/** What a person's answer got wrong, and the markers and route that show it. */
export interface Review {
  readonly sentences: readonly string[];
  readonly markers: readonly Marker[];
  readonly route?: Route;
}

const MAX_PLACES_NAMED = 8;

/** Says why the forks that a best placement leaves unmarked need no marker. */
function explainUnmarkedForks(system: TunnelSystem, markers: readonly Marker[]): string[] {
  const open = exitsUnder(survey(system), markers);
  const reached = reachable((place) => at(open, place));
  // A marked place has only one open tunnel.
  const forks = [...open.keys()].filter((place) => at(open, place).length > 1);
  const sentenceFor = (places: readonly number[], reason: string): string[] =>
    places.length > 0
      ? [`No marker is needed at ${listSome(places.map(labelOf), MAX_PLACES_NAMED)}: ${reason}.`]
      : [];
  const visited = forks.filter((place) => reached.has(place));
  const unvisited = forks.filter((place) => !reached.has(place));
  return [
    ...sentenceFor(visited, 'every way on from there is equally fast'),
    ...sentenceFor(unvisited, 'no wizard comes there'),
  ];
}

/** Where several mistakes give the same answer, naming one would be a guess. */
function likelyMistake(system: TunnelSystem, isGiven: (answer: Answer) => boolean): string[] {
  const [only, another] = MISTAKES.filter((mistake) => isGiven(mistake.answer(system)));
  return only && !another ? [`Your answer is what comes of ${only.name}. ${only.advice}`] : [];
}

function reviewCount(system: TunnelSystem, { time, markers }: Solution, count: number): Review {
  if (count === markers.length) return { sentences: [], markers };
  const mistake = likelyMistake(system, (answer) => isSameAnswer(answer, { time, count }));
  if (count > markers.length) {
    const enough = `You can do with ${countOf(markers.length, 'marker')}.`;
    return { sentences: [enough, ...mistake, ...explainUnmarkedForks(system, markers)], markers };
  }
  const kept = markers.slice(0, count);
  const route = slowestRoute(system, kept);
  const late = `a wizard could take ${formatRoute(route)}.`;
  const tooFew =
    count === 0
      ? `With no marker, ${late}`
      : `No way of placing ${countOf(count, 'marker')} is enough. With only ${formatPlacement(kept)}, say, ${late}`;
  return { sentences: [tooFew, ...mistake], markers: kept, route };
}

export function reviewGuess(system: TunnelSystem, solution: Solution, { time, count }: Answer): Review {
  if (time === solution.time) return reviewCount(system, solution, count);
  // The count depends on the time, so a wrong time is the one thing worth showing.
  const route = fastestRoute(system, solution.markers);
  const intro = time > solution.time ? 'There is a faster way:' : 'No route is that fast. The fastest is';
  const mistake = likelyMistake(system, (answer) => answer.time === time);
  return { sentences: [`${intro} ${formatRoute(route)}.`, ...mistake], markers: solution.markers, route };
}

export function reviewPlacement(
  system: TunnelSystem,
  solution: Solution,
  markers: readonly Marker[],
): Review {
  const verdict = judgePlacement(system, solution, markers);
  if (verdict.kind === 'unsafe') {
    const { route } = verdict;
    const late = `With your placement, a wizard could take ${formatRoute(route)}; the fastest time is ${solution.time}.`;
    return { sentences: [late], markers, route };
  }
  if (verdict.kind !== 'too many') return { sentences: [], markers };
  const without = (marker: Marker): Marker[] => markers.filter((other) => other !== marker);
  const spare = markers.find((marker) => slowestRoute(system, without(marker)).time === solution.time);
  return {
    sentences: [
      `Every wizard is on time, but you can do with ${countOf(solution.markers.length, 'marker')}.`,
      spare
        ? `Take ${formatPlacement([spare])} away, and nobody is late.`
        : 'None of yours can simply go: it takes a marker elsewhere to save some.',
    ],
    markers,
  };
}
