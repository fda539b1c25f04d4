import { type Command, type Context, defineCommand } from '../../src/chat/command.js';
import { openCommandForm } from '../../src/chat/command-form.js';
import { DATA_SET_OPTION, PRIVATE_OPTION, PUZZLE_OPTIONS, runJob } from '../../src/chat/puzzle-input.js';
import { drawingParagraphs, markerParagraphs, noteParagraphs } from '../../src/chat/puzzle-paragraphs.js';
import { block, bold, type Line, line, type Reply } from '../../src/chat/reply.js';
import { describeCauses, formatVerdicts, isWrong, summarise } from '../../src/puzzle/coach/judge-output.js';
import { describeAnswer, formatPlacement, formatRoute } from '../../src/puzzle/format.js';
import { Refusal } from '../../src/refusal.js';
import { countOf } from '../../src/words.js';
import type { CheckedOutput, CheckedPlacement, CheckOrder } from '../../src/workers/jobs/check.js';

function outputReply({ report, firstWrong }: CheckedOutput): Reply {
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

function placementReply(checked: CheckedPlacement, dataSet: number): Reply {
  const placement = line(`Your placement for data set ${dataSet}: ${formatPlacement(checked.markers)}`);
  return {
    paragraphs: [placementVerdict(checked), placement, ...drawingParagraphs(checked.view)],
    scene: checked.view.scene,
  };
}

export async function checkReply(order: CheckOrder, context: Context): Promise<Reply> {
  const checked = await runJob('check', order, order.sources, context);
  const reply = checked.kind === 'output' ? outputReply(checked) : placementReply(checked, order.dataSet);
  return { ...reply, paragraphs: [...reply.paragraphs, ...noteParagraphs(checked.notes)] };
}

export const check: Command = defineCommand({
  name: 'check',
  description: 'Judge your output or your placement, and name the likely mistake',
  example: 'check placement:E>D (with a file)',
  options: {
    ...PUZZLE_OPTIONS,
    output: {
      type: 'text',
      description: "Your program's output, pasted",
      field: { label: 'Your output', example: '8 1\n10 3', isLong: true },
    },
    output_file: { type: 'file', description: "Your program's output, as a file" },
    placement: {
      type: 'text',
      description: 'Your markers, as in E>D A>B, or none',
      field: { label: 'Or your placement', example: 'E>D, A>B' },
    },
    ...DATA_SET_OPTION,
    ...PRIVATE_OPTION,
  },
  plan(args, context) {
    const { files } = context.request;
    const typed = [args.input, args.output, args.placement].filter((text) => text !== undefined);
    if (typed.length + files.length === 0) return openCommandForm(check, args);
    if (files.length > 2 || (args.output && args.placement)) {
      throw new Refusal({
        problem: 'I check one answer at a time.',
        fix: 'Send one input, with one output or one placement.',
      });
    }
    return {
      audience: args.private ? 'private' : 'public',
      async work(): Promise<Reply> {
        const uploaded = await Promise.all(files.map((file) => file.read()));
        const kind = args.output ? 'output' : args.placement ? 'placement' : undefined;
        return checkReply({ sources: [...typed, ...uploaded], dataSet: args.set ?? 1, kind }, context);
      },
    };
  },
});
