import { type Command, type Context, defineCommand } from '../../src/chat/command.js';
import { openCommandForm } from '../../src/chat/command-form.js';
import { DATA_SET_OPTION, PRIVATE_OPTION, PUZZLE_OPTIONS } from '../../src/chat/puzzle-input.js';
import { noteParagraphs } from '../../src/chat/puzzle-paragraphs.js';
import type { Reply } from '../../src/chat/reply.js';
import { runJob } from '../../src/chat/run-job.js';
import { Refusal } from '../../src/refusal.js';
import type { CheckOrder } from '../../src/workers/jobs/check.js';
import { outputReply, placementReply } from './verdict-reply.js';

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
