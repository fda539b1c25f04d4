import { describe, expect, it } from 'vitest';
import { COMMANDS } from '../../../commands/index.js';
import { DAY } from '../../../src/base/clock.js';
import { SAMPLE } from '../../../src/puzzle/sample.js';
import { startChat, startTerminal } from '../../support/harness.js';
import { readDrawing } from '../../support/read-drawing.js';
import { FIRST, FIRST_FLAT, SAMPLE_OUTPUT } from '../../support/systems.js';

const sampleFile = { name: 'markers.in', content: SAMPLE };
const PNG_START = Buffer.from('\x89PNG', 'latin1');

describe.each([
  ['Discord', () => startChat('discord')],
  ['Slack in Socket Mode', () => startChat('slack')],
  ['Slack over HTTP', () => startChat('slack over HTTP')],
  ['the terminal', () => startTerminal()],
])('on %s', (_name, start) => {
  it('solves pasted input, with markers in words, a drawing and a picture', async () => {
    const chat = await start();
    for (const seen of [
      await chat.command('solve', { input: SAMPLE }),
      await chat.mention(`\`\`\`${SAMPLE}\`\`\``),
    ]) {
      expect(seen.text).toContain(SAMPLE_OUTPUT);
      expect(seen.text).toContain('at E, take the tunnel to D');
      expect(readDrawing(seen.text)).toMatchObject({
        tunnels: { length: 8 },
        markers: [{ from: 'E', to: 'D' }],
      });
      expect(Object.keys(seen.files)).toEqual(['tunnels.png']);
      expect(seen.files['tunnels.png'].subarray(0, 4)).toEqual(PNG_START);
    }
  });

  it('draws a puzzle with no answer, until its sender asks for one', async () => {
    const chat = await start();
    for (const drawn of [
      await chat.mention(`no spoilers please\n${FIRST}0`),
      await chat.command('draw', { input: FIRST_FLAT }),
    ]) {
      expect(drawn.text).toContain('6 places, 8 tunnels');
      expect(readDrawing(drawn.text).markers).toEqual([]);
      expect(Object.keys(drawn.files)).toEqual(['tunnels.png']);
      expect((await chat.press(drawn, 'Solve here')).text).toContain('fastest time 8');
    }
  });

  it('edits an answered puzzle in a form, and says what changed', async () => {
    const chat = await start();
    const form = await chat.press(await chat.command('solve', { input: '2 A 1 B 5 B 0 0' }), 'Edit');
    expect((await chat.submit(form, { input: '2 A 1 B 3 B 0 0' })).text).toContain(
      '5 → 3: the time goes from 5 to 3',
    );
  });

  it('answers each uploaded file, the bad one too, with markers.out', async () => {
    const chat = await start();
    const utf16 = { name: 'windows.in', content: Buffer.from(SAMPLE, 'utf16le') };
    expect(String((await chat.command('solve', {}, { files: [utf16] })).files['markers.out'])).toBe(
      SAMPLE_OUTPUT,
    );
    const files = [
      { name: 'a.in', content: '2 A 1 B 41 B 0 0' },
      { name: 'b.in', content: '2 A 1 B x' },
      sampleFile,
    ];
    const { text } = await chat.mention('', { files });
    expect(text).toMatch(/41 0.*b\.in.*found "x".*10 3/s);
  });

  it('opens a form when given nothing, and takes text or a file from it', async () => {
    const chat = await start();
    const asked = await chat.command('solve');
    expect(asked.form.takesFiles).toBe(true);
    expect((await chat.submit(asked, { input: SAMPLE })).text).toContain(SAMPLE_OUTPUT);
    expect((await chat.submit(await chat.command('solve', { set: 3 }), {}, [sampleFile])).text).toContain(
      'Data set 3 of 3',
    );
  });

  it('goes to any other data set, until the input expires', async () => {
    const chat = await start();
    const first = await chat.command('solve', { input: SAMPLE });
    expect(first.labels).not.toContain('Previous');
    const second = await chat.press(first, 'Next');
    expect(readDrawing(second.text).markers).toHaveLength(3);
    expect((await chat.submit(await chat.press(second, 'Go to'), { set: '9' })).text).toContain(
      'no data set 9',
    );
    const third = await chat.submit(await chat.press(second, 'Go to'), { set: '3' });
    expect(third.text).toContain('fastest time 12, 2 markers');
    chat.skip(30 * DAY);
    expect((await chat.press(third, 'Previous')).text).toContain('expired');
  });

  it('shows bad input its line, cause and fix, and reopens the form holding it', async () => {
    const chat = await start();
    const typed = FIRST.replace('D 4', 'D four').trim();
    const refused = await chat.command('solve', { input: typed });
    expect(refused.isPrivate).toBe(true);
    expect(refused.text).toMatch(/line 3.*found "four".*B 2 C 1 D four\n {10}\^{4}.*Write a whole number/s);
    const reopened = await chat.press(refused, 'Edit and retry');
    expect(reopened.form.values.input).toBe(typed);
    expect((await chat.submit(reopened, { input: FIRST })).text).toContain('8 1');
  });

  it('explains, by command and by the Why button', async () => {
    const chat = await start();
    const why = await chat.press(await chat.command('solve', { input: FIRST }), 'Why');
    for (const { text } of [why, await chat.command('explain', { input: FIRST })]) {
      expect(text).toContain('A fastest route: A-B-C-F, 3+1+4=8');
      expect(text).toContain('Without E>D, a wizard could take A-E-C-F, 2+3+4=9');
      expect(text).toContain('exactly 2 best placements, namely: E>D; A>B');
    }
  });

  it('checks an output, pasted or uploaded in either order', async () => {
    const chat = await start();
    const wrong = { name: 'mine.txt', content: '8 1\n10 4\n' };
    for (const seen of [
      await chat.command('check', {}, { files: [sampleFile, wrong] }),
      await chat.mention('', { files: [wrong, sampleFile] }),
      await chat.command('check', { input: SAMPLE + wrong.content }),
      await chat.command('check', { input: SAMPLE, output: '8 1 10 4' }),
    ]) {
      expect(seen.text).toMatch(/1 of 3 data sets right, 1 missing line.*2 +10 3 +10 4 +wrong count/s);
      expect(String(seen.files['markers.in'])).toBe(`${SAMPLE.split('\n').slice(7, 15).join('\n')}\n0\n`);
      expect(readDrawing(seen.text).markers).toHaveLength(3);
    }
    expect((await chat.command('check', { input: SAMPLE + SAMPLE_OUTPUT })).text).toContain('Accepted');
  });

  it('checks a placement', async () => {
    const chat = await start();
    const verdict = async (placement) => (await chat.command('check', { placement, input: FIRST_FLAT })).text;
    expect(await verdict('A->B')).toContain('A best placement');
    expect(await verdict('a e, E→D')).toContain('you use 2 markers where 1 will do');
    expect(await verdict('none')).toMatch(/Unsafe.*A-E-C-F, 2\+3\+4=9/);
    expect(await verdict('A>F')).toContain('No tunnel goes up from A to F');
    expect((await chat.mention(`check placement:E>D ${FIRST_FLAT}`)).text).toContain('A best placement');
  });

  it('generates files that its own check accepts', async () => {
    const chat = await start();
    const { files } = await chat.command('generate', { seed: 7 });
    const uploads = Object.entries(files).map(([name, content]) => ({ name, content }));
    expect((await chat.command('check', {}, { files: uploads })).text).toContain('16 of 16 data sets right');
  });

  it('runs solo practice, which counts in stats but on no leaderboard', async () => {
    const chat = await start();
    const alone = { isDirect: true };
    const posted = await chat.command('quiz', { difficulty: 'easy' }, alone);
    const asked = await chat.press(posted, 'Answer', alone);
    const revealed = await chat.submit(asked, { answer: (await chat.workOut(posted)).right });
    expect(revealed.text).toMatch(/Practice revealed.*That is right.*1[45]\d points/s);
    expect(revealed.labels.slice(0, 3)).toEqual(['Next round', 'How did I do?', 'Why']);
    expect((await chat.command('stats', {}, alone)).text).toMatch(/Solo practice.*1 of 1 right/);
    expect((await chat.command('leaderboard', {}, alone)).text).toContain('empty');
  });

  it('helps, and answers what it cannot make sense of', async () => {
    const chat = await start();
    const { text } = await chat.press(await chat.command('help'), 'All commands');
    for (const { name } of COMMANDS) {
      expect(text).toContain(`/markers ${name}`);
      expect((await chat.command('help', { command: name })).text).toContain(`Example`);
    }
    expect((await chat.mention('good morning')).text).toContain('/markers solve');
    expect((await chat.mention('generate count:99')).text).toContain('from 1 to 16');
    expect((await chat.mention('generate sed:1')).text).toContain('no option "sed"');
  });
});
