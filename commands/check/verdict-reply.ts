import { countOf, listSome } from '../../src/base/words.js';
import {
  drawingParagraphs,
  markerParagraphs,
  noteParagraphs,
} from '../../src/chat/puzzles/puzzle-paragraphs.js';
import {
  block,
  bold,
  code,
  type Line,
  line,
  type Paragraph,
  type Reply,
  type Span,
} from '../../src/chat/reply.js';
import type { CheckResult, PlacementCheck } from '../../src/check/check.js';
import type { ShownDataSet } from '../../src/check/disproof.js';
import type { FactsCheck, PairFact, PlacementFact, RouteFact } from '../../src/check/facts.js';
import type { CauseReport, OutputCheck } from '../../src/check/output.js';
import { formatVerdicts, isWrong, summarise } from '../../src/check/verdicts.js';
import { TELL_APART } from '../../src/puzzle/coach/tell-apart.js';
import {
  describeAnswer,
  formatAnswer,
  formatInput,
  formatPlacement,
  formatRoute,
} from '../../src/puzzle/format.js';
import type { Solution } from '../../src/puzzle/system.js';

function causeParagraphs({ words, example, canTellApart }: CauseReport): Paragraph[] {
  if (example) {
    const answers = example.solutions.map(formatAnswer).join(', then ');
    return [
      line(words),
      line('This tiny input shows that mistake. The right output is ', code(answers), '.'),
      block(formatInput(example.systems), 'example.in'),
    ];
  }
  if (canTellApart) return [line(`${words} Run your program on tell-apart.in, and check that output.`)];
  const stress = code('markers stress');
  return [line(`${words} In a shell, `, stress, ' finds a tiny input that your program gets wrong.')];
}

const reasonParagraphs = ({ disproof, solution }: ShownDataSet): Paragraph[] =>
  disproof ? [line(disproof)] : markerParagraphs(solution.markers);

function describeOutput({ lines, misprint, cause, shown, failing }: OutputCheck, dataSet: number): Reply {
  const unsure = lines.some(({ verdict }) => verdict === 'not proved');
  const headline = lines.some(isWrong) ? 'Wrong answer' : unsure ? 'Not proved' : 'Accepted';
  const verdicts = [
    line(bold(headline), `: ${summarise(lines)}`),
    ...(misprint ? [line(misprint)] : []),
    ...(cause ? causeParagraphs(cause) : []),
    block(formatVerdicts(lines), 'verdicts.txt'),
  ];
  if (!shown || misprint) return { paragraphs: verdicts };
  const which = shown.disproof ? 'the smallest wrong one' : 'the first with no answer';
  const attached = `attached as markers.in${failing.length > 1 ? ' with those before it' : ''}`;
  return {
    paragraphs: [
      ...verdicts,
      line(bold(`Data set ${dataSet}`), ` is ${which}, ${attached}: ${describeAnswer(shown.solution)}.`),
      ...reasonParagraphs(shown),
    ],
    files: [
      { name: 'markers.in', content: formatInput(failing) },
      ...(cause?.canTellApart ? [{ name: 'tell-apart.in', content: formatInput(TELL_APART) }] : []),
    ],
    pictureTitle: `Data set ${dataSet}: why the output is wrong`,
  };
}

function placementVerdict({ verdict, markers }: PlacementFact, solution: Solution): Line {
  const safe = `every wizard takes ${solution.time}`;
  const count = countOf(markers.length, 'marker');
  switch (verdict.kind) {
    case 'best':
      return line(bold('A best placement'), `: ${safe}, with ${count}.`);
    case 'too many':
      return line(
        bold('Safe, but too many markers'),
        `: ${safe}, but you use ${count} where ${solution.markers.length} will do.`,
      );
    case 'not proved':
      return line(bold('Safe'), `: ${safe}. Whether fewer than ${count} will do is not proved.`);
    case 'unsafe':
      return line(
        bold('Unsafe'),
        `: a wizard could take ${formatRoute(verdict.route)}; the fastest time is ${solution.time}.`,
      );
  }
}

function describePlacement({ verdict, shown: { dataSet, markers, solution } }: PlacementCheck): Reply {
  const placement = line(`Your placement for data set ${dataSet}: ${formatPlacement(markers)}`);
  return {
    paragraphs: [placementVerdict({ verdict, markers }, solution), placement],
    pictureTitle: `Data set ${dataSet} with your markers`,
  };
}

function pairSpans({ pair, dataSet, verdict, rightFor }: PairFact, isSingle: boolean): Span[] {
  const said = code(`${pair.time} ${pair.count}`);
  const sets = `data set${rightFor.length > 1 ? 's' : ''} ${listSome(rightFor, 5)}`;
  if (dataSet === undefined) {
    if (rightFor.length > 0) return [said, ` is the answer to ${sets}`];
    return [said, ` is ${verdict === 'not proved' ? 'not proved to be' : 'not'} the answer to any data set`];
  }
  const words = { right: 'right', wrong: 'not right', 'not proved': 'not proved either way' }[verdict];
  const elsewhere = verdict === 'wrong' && rightFor.length > 0 ? `, but it is the answer to ${sets}` : '';
  return [said, ` is ${words}${isSingle ? '' : ` for data set ${dataSet}`}${elsewhere}`];
}

function pairLines({ pairs, dataSets }: FactsCheck): Line[] {
  const [first, second, third] = pairs;
  if (dataSets === 1 && first && second && !third) {
    const [right, wrong] = first.verdict === 'right' ? [first, second] : [second, first];
    if (right.verdict === 'right' && wrong.verdict === 'wrong')
      return [
        line(...pairSpans(right, true), ', and ', code(`${wrong.pair.time} ${wrong.pair.count}`), ' is not.'),
      ];
  }
  return pairs.map((fact) => line(...pairSpans(fact, dataSets === 1), '.'));
}

function routeLine({ places, time, isWhole }: RouteFact, fastest: number): Line {
  const takes = ` takes ${time}`;
  const route = code(places.join('-'));
  if (!isWhole)
    return line('The stretch ', route, takes, ', but it does not run from the lair to the surface.');
  const comparison = time === fastest ? ', the fastest time.' : `, and the fastest time is ${fastest}.`;
  return line('The route ', route, takes, comparison);
}

/** The numbers may be someone else's, so this never says "Accepted" or "Wrong answer". */
function describeFacts(facts: FactsCheck): Reply {
  const { routes, placement, shown, dataSets } = facts;
  const { dataSet, solution } = shown;
  const paragraphs = [...pairLines(facts), ...routes.map((route) => routeLine(route, solution.time))];
  if (placement) {
    const { spans } = placementVerdict(placement, solution);
    paragraphs.push(line(`The placement ${formatPlacement(placement.markers)}. `, ...spans));
  }
  paragraphs.push(line(bold(`Data set ${dataSet} of ${dataSets}`), `: ${describeAnswer(solution)}.`));
  return {
    paragraphs: [...paragraphs, ...reasonParagraphs(shown)],
    pictureTitle: `Data set ${dataSet}: ${describeAnswer(solution)}`,
  };
}

function describe(result: CheckResult): Reply {
  if (result.kind === 'output') return describeOutput(result, result.dataSet);
  return result.kind === 'facts' ? describeFacts(result) : describePlacement(result);
}

export function verdictReply(result: CheckResult, inputNotes: readonly string[]): Reply {
  const reply = describe(result);
  const { view, notes } = result;
  const below = [...(view ? drawingParagraphs(view) : []), ...noteParagraphs([...inputNotes, ...notes])];
  return { ...reply, paragraphs: [...reply.paragraphs, ...below], scene: view?.scene };
}
