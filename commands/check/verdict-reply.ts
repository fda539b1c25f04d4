import { drawingParagraphs, markerParagraphs } from '../../src/chat/puzzle-paragraphs.js';
import { block, bold, type Line, line, type Reply } from '../../src/chat/reply.js';
import { describeCauses, formatVerdicts, isWrong, summarise } from '../../src/puzzle/coach/judge-output.js';
import { describeAnswer, formatPlacement, formatRoute } from '../../src/puzzle/format.js';
import { countOf } from '../../src/words.js';
import type { CheckedOutput, CheckedPlacement } from '../../src/workers/jobs/verdicts.js';

export function outputReply({ report, firstWrong }: CheckedOutput): Reply {
  const unsure = report.lines.some(({ verdict }) => verdict === 'not proved');
  const headline = report.lines.some(isWrong) ? 'Wrong answer' : unsure ? 'Not proved' : 'Accepted';
  const verdicts = [
    line(bold(headline), `: ${summarise(report)}`),
    ...describeCauses(report).map((cause) => line(cause)),
    block(formatVerdicts(report), 'verdicts.txt'),
  ];
  if (!firstWrong) return { paragraphs: verdicts };
  const { dataSet, solution, view, input } = firstWrong;
  return {
    paragraphs: [
      ...verdicts,
      line(
        bold(`Data set ${dataSet}`),
        ` is the first wrong one, attached as markers.in: ${describeAnswer(solution)}.`,
      ),
      ...markerParagraphs(solution.markers),
      ...drawingParagraphs(view),
    ],
    files: [{ name: 'markers.in', content: input }],
    scene: view.scene,
  };
}

function placementVerdict({ verdict, markers, solution }: CheckedPlacement): Line {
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

export function placementReply(checked: CheckedPlacement, dataSet: number): Reply {
  const placement = line(`Your placement for data set ${dataSet}: ${formatPlacement(checked.markers)}`);
  return {
    paragraphs: [placementVerdict(checked), placement, ...drawingParagraphs(checked.view)],
    scene: checked.view.scene,
  };
}
