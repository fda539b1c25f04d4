import { Refusal } from '../../src/base/refusal.js';
import { formatNumber, printable } from '../../src/base/words.js';
import { type Command, defineCommand } from '../../src/chat/command.js';
import { describeValues } from '../../src/chat/options.js';
import { block, bold, button, code, line, type Reply } from '../../src/chat/reply.js';
import { CONTEST } from '../../src/puzzle/contest-rules.js';
import { LIMITS } from '../../src/puzzle/input/limits.js';
import { LEARN_BUTTON, PRACTISE_BUTTON } from '../primer.js';
import { SEE_SAMPLE, seeSample } from './greeting.js';

const HELP_PAGE = 'help';
const FORMAT_BUTTON = button('Input format', HELP_PAGE, 'input');

const OVERVIEW: Reply = {
  paragraphs: [
    line(
      bold('The Mark of a Wizard'),
      ': find the fastest time through the tunnels, and the fewest markers that make every wizard take it.',
    ),
    line('Send me a puzzle or a markers.in file, or try:'),
    line(code('/markers solve'), ': show the answer'),
    line(code('/markers draw'), ': draw it, with no answer'),
    line(code('/markers check'), ': judge your output'),
    line(code('/markers quiz'), ': play with the team'),
    line(code('/markers duel'), ': race a teammate'),
    line(code('/markers daily'), ': a puzzle a day'),
  ],
  buttons: [
    [LEARN_BUTTON, PRACTISE_BUTTON],
    [button('All commands', HELP_PAGE, 'commands'), FORMAT_BUTTON],
  ],
};

const INPUT_FORMAT: Reply = {
  paragraphs: [
    block('3\nA 2 B 1 C 9\nB 1 C 4\nC 0\n0', 'example.in'),
    line(
      'An input is the number of places, then a row for each: its label, its number of tunnels, and their targets and times. A 0 ends it.',
    ),
    line('I also read ', code('A: B 1, C 9'), ' for a row, or one tunnel to a line: ', code('A B 1'), '.'),
    line(
      `The contest allows ${CONTEST.places} places and ${CONTEST.tunnels} tunnels; I take up to ${LIMITS.places} and ${formatNumber(LIMITS.tunnels)}.`,
    ),
  ],
};

function commandList(commands: readonly Command[]): Reply {
  const list = commands.map(({ name, description }) => line(code(`/markers ${name}`), `: ${description}`));
  const example = code('/markers help command:solve');
  const hint = line('Type an option as ', code('name:value'), '. For the options of one command: ', example);
  return { paragraphs: [...list, hint] };
}

function details({ name, description, example, options }: Command): Reply {
  const optionLines = Object.entries(options).map(([optionName, option]) => {
    const values = ['integer', 'choice'].includes(option.type) ? `; ${describeValues(option)}` : '';
    return line(code(optionName), `: ${option.description}`, values);
  });
  const heading = line(bold(`/markers ${name}`), `: ${description}.`);
  return { paragraphs: [heading, ...optionLines, line('Example: ', code(`/markers ${example}`))] };
}

export const help: Command = defineCommand({
  name: 'help',
  description: 'Show what I can do, or the options of one command',
  example: 'help command:check',
  aliases: ['commands', 'usage'],
  actions: {
    [SEE_SAMPLE]: seeSample,
    [HELP_PAGE]: {
      show: ([page], { commands }) => (page === 'input' ? INPUT_FORMAT : commandList(commands)),
    },
  },
  options: { command: { type: 'word', description: 'The command to describe' } },
  showLabel: 'Help',
  suggestions() {
    const { label, action } = FORMAT_BUTTON;
    return [{ topic: 'format', label, intent: { kind: 'action', action }, isHarmless: true }];
  },
  show({ command: name }, { commands }) {
    if (name === undefined) return OVERVIEW;
    const command = commands.find((candidate) => candidate.name === name.toLowerCase());
    if (command) return details(command);
    const fix = `There are: ${commands.map((known) => known.name).join(', ')}.`;
    throw new Refusal({ problem: `There is no command "${printable(name)}".`, fix });
  },
});
