import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import { describe, expect, it } from 'vitest';
import { Terminal } from '../../../adapters/terminal/adapter.js';
import { formatInput } from '../../../src/puzzle/format.js';
import { SAMPLE } from '../../../src/puzzle/sample.js';
import { LAUNCHER, run } from '../../support/built-bot.js';
import { readDrawing } from '../../support/read-drawing.js';
import { scratchFolder } from '../../support/scratch.js';
import { unprovable } from '../../support/system-shapes.js';
import { FIRST, FIRST_FLAT, SAMPLE_OUTPUT } from '../../support/systems.js';
import { startBot } from '../../support/test-bot.js';

function folderWith(files: Record<string, string> = {}) {
  const cwd = scratchFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  return {
    cwd,
    read: (name: string) => readFileSync(join(cwd, name), 'latin1'),
    markers: (line: string, input?: string | Buffer) =>
      run(line.split(' '), {
        cwd,
        input,
        environment: { WORKER_PRIORITY: 'normal' },
      }),
  };
}

describe('markers solve', () => {
  it("prints exactly the contest's output for a file, a pipe or markers.in", async () => {
    const { markers } = folderWith({ 'markers.in': SAMPLE, 'one.in': FIRST });
    expect(await markers('solve')).toEqual({ status: 0, stdout: SAMPLE_OUTPUT, stderr: '' });
    expect((await markers('solve one.in')).stdout).toBe('8 1\n');
    expect(await markers('solve', '2 A 1 B 5 B 0 0\nC 2')).toMatchObject({
      stdout: '5 0\n',
      stderr: expect.stringContaining('Note: Ignored'),
    });
  });

  it('adds drawings, gives JSON, and writes pictures', async () => {
    const { markers, cwd, read } = folderWith();
    expect((await markers('solve --draw', FIRST)).stdout).toMatch(
      /^8 1\n.*at E, take the tunnel to D.*\[==E==\]/s,
    );
    const result = { time: 8, markers: [{ from: 'E', to: 'D' }], proven: true };
    expect(JSON.parse((await markers('solve --json', FIRST)).stdout)).toEqual([result]);
    const [{ drawing }] = JSON.parse((await markers('solve --json --draw', FIRST)).stdout);
    expect(readDrawing(drawing).markers).toEqual(result.markers);
    await markers('solve --png one.png', FIRST);
    await markers('solve --png all.png', SAMPLE);
    expect(readdirSync(cwd).sort()).toEqual(['all-1.png', 'all-2.png', 'all-3.png', 'one.png']);
    expect(read('one.png')).toMatch(/^\x89PNG/);
  });

  it.each([
    ['solve', FIRST.replace('D 4', 'D x'), /Data set 1, line 3.*\n.*\n +\^/],
    ['solve missing.in', '', /Cannot read missing.in: there is no such file/],
    ['solve --colour', FIRST, /Unknown option '--colour'/],
    ['solve --png no/such/folder.png', FIRST, /Cannot write/],
    ['solve --png mine.in', FIRST, /name of a picture/],
    ['check a.in a.out --save ./a.in', '', /would overwrite/],
    ['generate --count 17', '', /from 1 to 16/],
    ['check one.in', '', /two files/],
  ])('exits with 2 for: %s', async (line, input, problem) => {
    expect(await folderWith().markers(line, input)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(problem),
    });
  });

  it('exits with 3, and shows bounds, when the budget runs out', async () => {
    const { status, stdout } = await folderWith().markers('solve --seconds 0', formatInput([unprovable()]));
    expect(stdout).toMatch(/^210 \d+\.\.\d+ \(not proved\)\n$/);
    expect(status).toBe(3);
  });

  it('starts from one file, which loads nothing but the bundle for the other commands', () => {
    const required = readFileSync(LAUNCHER, 'utf8').match(/(?<=require\(")[^"]+/g);
    expect(required.filter((name) => !name.startsWith('node:'))).toEqual(['./run.cjs']);
  });
});

describe('markers generate and check', () => {
  it('write the same files for a seed, and judge an output against them', async () => {
    const { markers, read } = folderWith();
    for (const out of ['a', 'b']) expect((await markers(`generate --seed 7 --out ${out}`)).status).toBe(0);
    expect(read('a/markers.in')).toBe(read('b/markers.in'));
    expect(await markers('check a/markers.in a/markers.out')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('16 of 16'),
    });
  });

  it.each([
    ['8,1\n10,3\n12,2\n', 'wants a space'],
    ['8 1 10 3 12 2', 'wants a line for each'],
  ])('note that a judge would not take %j', async (out, note) => {
    expect((await folderWith({ in: SAMPLE, out }).markers('check in out')).stderr).toContain(note);
  });

  it('exit with 1 for a wrong answer, and save its data set', async () => {
    const { markers, read } = folderWith({ in: SAMPLE, out: '8 2\n10 3\n12 2\n' });
    expect(await markers('check in out --save wrong.in')).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/8 1 +8 2 +wrong count/),
    });
    expect(read('wrong.in')).toBe(FIRST);
  });
});

/** The terminal in this process, which starts much faster than the built program. */
async function piped(script: string | Buffer) {
  const { bot } = await startBot({});
  const [input, output] = [new PassThrough(), new PassThrough()];
  const printed = text(output);
  input.end(script);
  await new Terminal({ input, output, filesFolder: scratchFolder() }, bot).run();
  await bot.stop();
  output.end();
  return printed;
}

describe('markers chat', () => {
  it('takes pastes, commands, paths and buttons from one pipe', async () => {
    const { markers } = folderWith({ 'my file.in': '2 A 1 B 77 B 0 0' });
    const script = [
      SAMPLE,
      '#1',
      '2\nA 1 B 5\nB 0\n0',
      'solve "my file.in"',
      'gone.in',
      `check placement:A>B ${FIRST_FLAT}`,
      'quit',
      'help',
    ];
    const { status, stdout } = await markers('chat', script.join('\n'));
    expect(stdout, 'a paste, and then its button').toMatch(/12 2.*Without E>D/s);
    expect(stdout, 'a paste of several lines, and then a path').toMatch(/Without E>D.*\n5 0.*77 0/s);
    expect(stdout, 'a missing file').toMatch(/77 0.*Cannot read gone.in/s);
    expect(stdout, 'a command').toMatch(/gone.in.*A best placement/s);
    expect(stdout).not.toContain('/markers generate');
    expect(status).toBe(0);
  });

  it('explains with the late wizard, drawn without the marker that would stop them', async () => {
    const stdout = await piped(`explain set:2 ${SAMPLE}`);
    expect(stdout).toMatch(/Drawn without the marker A>B.*Without A>B, a wizard could take A-D-C-F-G/s);
    const { markers, tunnels } = readDrawing(stdout);
    expect(markers.map(({ from }) => from).sort()).toEqual(['B', 'C']);
    const route = tunnels.filter(({ strokes }) => strokes.includes('*'));
    expect(route.map(({ from, to }) => from + to).sort()).toEqual(['AD', 'DC', 'FG']);
  });

  it("drops a button's bare number once it is sent again with its #", async () => {
    const stdout = await piped(`${FIRST_FLAT}\nhelp\n1\n#1`);
    expect(stdout).toMatch(/\/markers daily(?:(?!"1"|data set).)*Without E>D/s);
    expect(stdout).not.toMatch(/"1"|ends|no puzzle/i);
  });

  it('plays a round from a pipe', async () => {
    const stdout = await piped(`quiz ${FIRST_FLAT}\n#1\n8 1\nstats\n`);
    expect(stdout).toMatch(/Practice.*Answer saved.*revealed.*1 of 1 right/s);
  });

  it("takes a button's name, and an answer with no button at all", async () => {
    const script = [SAMPLE, 'why', 'quiz easy', '', 'hint', 'x', '1 1', 'quiz place', 'cancel', 'hint'];
    const stdout = await piped(script.join('\n'));
    expect(stdout).toMatch(
      /Without E>D.*Hint: one.*did not use up.*Answer saved.*revealed.*cancelled.*that round is over/s,
    );
  });

  it('shows a round that was left open, so that it can be finished', async () => {
    const { markers } = folderWith();
    await markers('chat', `quiz ${FIRST_FLAT}`);
    expect((await markers('chat', '8 1')).stdout).toMatch(/Practice.*Closes in [12] min.*That is right/s);
  });

  it('takes options beside a path, and takes a path for output', async () => {
    const a = join(folderWith({ 'a.in': SAMPLE, 'a.out': SAMPLE_OUTPUT }).cwd, 'a');
    const stdout = await piped(
      `explain ${a}.in set=2 part 7\ncheck ${a}.in output:${a}.out\ncheck ${a}.in A>B set 2`,
    );
    expect(stdout).toMatch(/Data set 2 of 3.*Ignored "part 7".*Accepted.*placement for data set 2/s);
  });

  it('reads a redirected UTF-16 file, and lets no escape code through', async () => {
    expect(await piped(Buffer.from(`\ufeff${SAMPLE}`, 'utf16le'))).toContain(SAMPLE_OUTPUT);
    const stdout = await piped('2 A 1 B \x1b[2J\x9b\n\n#1\n');
    expect(stdout).toContain('You typed');
    expect([...stdout].filter((character) => '\x1b\x9b'.includes(character))).toEqual([]);
  });
});
