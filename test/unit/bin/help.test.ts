import { expect, it } from 'vitest';
import { createProgram } from '../../../bin/cli/program.js';
import { shellIn } from '../../support/shell.js';

const COMMANDS = createProgram(() => {}).commands.map((command) => [command.name(), command]);

it.each(COMMANDS)('explains markers %s', async (name, command) => {
  const { markers } = shellIn();
  const help = await markers(`${name} --help`);
  expect(help).toEqual({ status: 0, stdout: expect.stringMatching(`^Usage: markers ${name}`), stderr: '' });
  for (const { long } of command.options) expect(help.stdout).toContain(`\n  ${long} `);
  const examples = help.stdout.match(/(?<=^ {2}markers ).*/gm) ?? [];
  expect(examples.length > 0).toBe(command.options.length + command.registeredArguments.length > 0);
  for (const example of examples) expect(command.parseOptions(example.split(' ')).unknown).toEqual([]);
  expect(await markers(`help ${name}`)).toEqual(help);
  expect(await markers(`${name} some.file --seconds soon -h`)).toEqual(help);
  expect((await markers('--help')).stdout).toContain(command.description());
});

it("lists doctor's --channel", async () => {
  expect((await shellIn().markers('doctor --help')).stdout).toContain('--channel');
});

it('shows the usage as an error when no command is given', async () => {
  expect(await shellIn().markers([])).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/^Usage: markers COMMAND/),
  });
});

it.each([
  ['sovle', 'There is no command "sovle". Did you mean solve? See markers --help.'],
  ['gen --help', 'There is no command "gen". Did you mean generate? See markers --help.'],
  ['version', 'There is no command "version". Did you mean --version? See markers --help.'],
  ['constructor', 'There is no command "constructor". See markers --help.'],
  ['solve --darw', "Unknown option '--darw'. Did you mean --draw? See markers solve --help."],
  ['solve -json', "Unknown option '-json'. Did you mean --json? See markers solve --help."],
  ['solve --colour', "Unknown option '--colour'. See markers solve --help."],
  [
    'check --tellapart=a',
    "Unknown option '--tellapart'. Did you mean --tell-apart? See markers check --help.",
  ],
  [
    'stress --se 1 -- a',
    "Unknown option '--se'. Did you mean --seconds or --seed? See markers stress --help.",
  ],
  ['solve a b', "Unexpected argument 'b'. See markers solve --help."],
  ['solve --png', "Option '--png <value>' argument missing. See markers solve --help."],
  ['solve --png --draw', "Option '--png' argument is ambiguous. See markers solve --help."],
  ['solve --draw=1', "Option '--draw' does not take an argument. See markers solve --help."],
  ['solve --\x1b[2J', "Unknown option '--?[2J'. See markers solve --help."],
  ['generate --output a', "Unknown option '--output'. Did you mean --out? See markers generate --help."],
])('answers "markers %s" with: %s', async (line, problem) => {
  expect(await shellIn().markers(line)).toEqual({ status: 2, stdout: '', stderr: `${problem}\n` });
});
