import { expect, it } from 'vitest';
import { readFlags } from '../../../bin/cli/shell.js';
import { SUBCOMMANDS } from '../../../bin/cli/subcommands.js';
import { shellIn } from '../../support/shell.js';

it.each(Object.entries(SUBCOMMANDS))('explains markers %s', async (name, { flags, examples, summary }) => {
  const { markers } = shellIn();
  const help = await markers(`${name} --help`);
  expect(help).toEqual({ status: 0, stdout: expect.stringMatching(`^Usage: markers ${name}`), stderr: '' });
  for (const flag of Object.keys(flags)) expect(help.stdout).toContain(`\n  --${flag} `);
  expect(help.stdout).toMatch(new RegExp(`Examples?:\n  markers ${name}`));
  for (const example of examples) expect(() => readFlags(example.split(' '), flags, 9)).not.toThrow();
  expect(await markers(`help ${name}`)).toEqual(help);
  expect(await markers(`${name} some.file -h`)).toEqual(help);
  expect((await markers('--help')).stdout).toContain(summary);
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
  ['generate --output a', "Unknown option '--output'. Did you mean --out? See markers generate --help."],
])('answers "markers %s" with: %s', async (line, problem) => {
  expect(await shellIn().markers(line)).toEqual({ status: 2, stdout: '', stderr: `${problem}\n` });
});
