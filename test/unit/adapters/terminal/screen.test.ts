import { readFileSync } from 'node:fs';
import { expect, it, onTestFinished, vi } from 'vitest';
import { Screen } from '../../../../adapters/terminal/screen.js';
import { block, line } from '../../../../src/chat/reply.js';
import { scratchFolder } from '../../../support/scratch.js';

function screenWith(isTTY = false) {
  const written: string[] = [];
  return { screen: new Screen((text) => written.push(text), '', { isTTY }), written };
}

const buttons = (...labels: string[]) => labels.map((label) => ({ label, action: label }));

it('colours drawings alone, and lets no text steer the terminal', () => {
  vi.stubEnv('NO_COLOR', '').stubEnv('TERM', 'xterm');
  onTestFinished(() => void vi.unstubAllEnvs());
  const { screen, written } = screenWith(true);
  screen.printReply({
    paragraphs: [line('[E] \x1b[2J'), block('[E]', 'line.txt'), block('[E] \x07', 'drawing.txt')],
  });
  expect(written).toEqual(['[E] ?[2J\n\n[E]\n\n\x1b[1;33m[E]\x1b[0m ?\n\n']);
});

it('wraps prose between words, and saves a drawing that the window would fold', () => {
  let shown = '';
  const screen = new Screen(
    (text) => {
      shown += text;
    },
    scratchFolder(),
    { columns: 20 },
  );
  const [fits, wide] = ['A - - - - - - - -  B', 'A - - - - - - - - - B'];
  screen.printReply({
    paragraphs: [
      line('One two three ', { bold: 'four.' }, ' Five six https://example.com/a/long/path end'),
      line('  at E, take a tunnel to D'),
      block(fits, 'drawing.txt'),
    ],
    buttons: [buttons('Why', 'Next', 'Hint')],
  });
  expect(shown).toBe(
    `One two three four.\nFive six\nhttps://example.com/a/long/path\nend\n  at E, take a\n  tunnel to D\n\n${fits}\n\n[#1 Why] [#2 Next]\n[#3 Hint]\n`,
  );
  screen.printReply({ paragraphs: [block(wide, 'drawing.txt')] });
  expect(shown).not.toContain(wide);
  expect(readFileSync(/Saved (.*)/.exec(shown)[1], 'utf8')).toBe(`${wide}\n`);
});

it('finds a button by its name, but an answer or a follow-up only among the latest', () => {
  const { screen } = screenWith();
  const found = (...texts: string[]) => texts.map((text) => screen.findButton(text)?.label);
  screen.printReply({ paragraphs: [], buttons: [buttons('Why', 'Next', 'Hint', 'None', '25', 'B to C')] });
  screen.printReply({
    paragraphs: [],
    menus: [{ placeholder: 'Mark', options: buttons('A to B (time 3)', 'A to C (time 1)') }],
    buttons: [buttons('Submit 1 marker')],
  });
  expect(found('a>b', '#8', 'submit', 'HINT')).toEqual([
    'A to B (time 3)',
    'A to C (time 1)',
    'Submit 1 marker',
    'Hint',
  ]);
  expect(found('why?', 'next', 'none', '25', 'B>C', 'a', '').filter(Boolean)).toEqual([]);
});

it('takes short words for the buttons of a question', () => {
  const { screen } = screenWith();
  const found = (...texts: string[]) => texts.map((text) => screen.findButton(text)?.label);
  screen.printReply({
    paragraphs: [],
    buttons: [buttons('A to B', 'A to B, C to E', 'None')],
    isReplacedOnTap: true,
  });
  screen.printReply({ paragraphs: [line('I do not know that word.')] });
  expect(found('ab', 'AB CE', 'nothing', 'yes')).toEqual(['A to B', 'A to B, C to E', 'None', undefined]);
  expect(screen.reminderToPick('next')).toBe('Pick one first: A to B; A to B, C to E; None.');

  const practise = { label: 'Practise', action: 'practise', isPrimary: true };
  screen.printReply({ paragraphs: [line('Try one?')], buttons: [[practise]], isReplacedOnTap: true });
  expect(found('yes', 'ok!')).toEqual(['Practise', 'Practise']);
  expect(screen.reminderToPick('next')).toBeUndefined();
  screen.printReply({ paragraphs: [line('Something else.')] });
  expect(found('yes')).toEqual([undefined]);
});
