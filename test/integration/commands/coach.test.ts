import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { parse } from '../../../src/index.js';
import { CAUSES } from '../../../src/puzzle/coach/causes.js';
import { formatInput } from '../../../src/puzzle/format.js';
import { SAMPLE } from '../../../src/puzzle/sample.js';
import { run } from '../../support/built-bot.js';
import { CHAT_PLATFORMS, startChat } from '../../support/harness.js';
import { startQuizChat } from '../../support/quiz-chat.js';
import { scratchFolder } from '../../support/scratch.js';
import { FIRST } from '../../support/systems.js';
import { outputOf } from '../../support/wrong-programs.js';

const twice = CAUSES.find(({ name }) => name.startsWith('paying twice'));

function submission(input: string) {
  const output = outputOf(twice.answer, parse(input).systems);
  return {
    files: [
      { name: 'markers.in', content: input },
      { name: 'mine.out', content: output },
    ],
  };
}

describe.each(CHAT_PLATFORMS)('coaching on %s', (platform) => {
  it('names no cause from one data set, and names it from the file that it offers', async () => {
    const chat = await startChat(platform);
    const first = await chat.command('check', {}, submission(twice.example));
    expect(first.text).toMatch(/too little to name.*tell-apart\.in.*2 markers cannot be the fewest/s);
    expect(first.text).not.toContain(twice.name);

    const second = await chat.command('check', {}, submission(String(first.files['tell-apart.in'])));
    expect(second.text).toContain(`Likely cause: ${twice.name}`);
    expect(second.text).toContain(formatInput(parse(twice.example).systems).trim());
    expect(Object.keys(second.files)).not.toContain('tell-apart.in');
  });

  it('shows the smallest wrong data set, with a wizard whom too few markers leave late', async () => {
    const chat = await startChat(platform);
    const input = formatInput(parse(SAMPLE).systems.toReversed());
    const { text, files } = await chat.command('check', { input, output: '12 1\n10 3\n8 0' });
    expect(text).toMatch(
      /Data set 3\W+is the smallest wrong one.*With no marker, a wizard could take A-E-C-F/s,
    );
    expect(String(files['markers.in'])).toBe(FIRST);
  });

  it('offers a thorough file with a plain one, for the same seed and the same eyes', async () => {
    const chat = await startChat(platform);
    const pressed = await chat.press(
      await chat.command('generate', { seed: 7, private: true }),
      'Make a thorough file',
    );
    const typed = await chat.mention('generate seed:7 thorough');
    expect(typed.text).toContain(`defeat ${CAUSES.length} of the ${CAUSES.length} known mistakes`);
    expect(String(typed.files['markers.out'])).toContain('3500 7\n');
    expect(pressed.text).toContain('seed:7 thorough');
    expect(pressed.isPrivate).toBe(true);
  });
});

it("does not give away a quiz whose puzzle is a cause's example", async () => {
  const chat = await startQuizChat('discord');
  const offered = (await chat.command('check', {}, submission(twice.example))).files['tell-apart.in'];
  await chat.start({ input: twice.example });
  const { text } = await chat.command('check', {}, submission(String(offered)));
  expect(text).toContain('quiz that is still open');
});

it('settles a cause in the shell too, with the file that --tell-apart writes', async () => {
  const cwd = scratchFolder();
  async function check(input: string, flags: string[] = []) {
    for (const { name, content } of submission(input).files) writeFileSync(join(cwd, name), content);
    return (await run(['check', 'markers.in', 'mine.out', ...flags], { cwd })).stdout;
  }
  expect(await check(twice.example, ['--tell-apart', 'next.in'])).toMatch(/too little to name.*on next\.in/);
  expect(await check(readFileSync(join(cwd, 'next.in'), 'utf8'))).toContain(`Likely cause: ${twice.name}`);
});

it.each(CHAT_PLATFORMS)('sends a problem package on %s as a zip, always in private', async (platform) => {
  const chat = await startChat(platform);
  const { isPrivate, files } = await chat.mention('generate package seed 7 private:no');
  const unzipped = unzipSync(files['markers.zip']);
  expect(isPrivate).toBe(true);
  expect(Object.keys(unzipped)).toEqual(
    expect.arrayContaining(['problem.yaml', 'data/sample/1.in', 'submissions/accepted/subsets.cpp']),
  );
  expect((await chat.command('generate', { package: true, count: 3 })).text).toContain(
    'chooses its own files',
  );
});
