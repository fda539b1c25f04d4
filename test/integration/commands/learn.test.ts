import { describe, expect, it } from 'vitest';
import { LESSONS } from '../../../commands/learn/lessons.js';
import { slowestRoute } from '../../../src/puzzle/walk.js';
import { CHAT_PLATFORMS, startChat, startTerminal } from '../../support/harness.js';
import { startQuizChat } from '../../support/quiz-chat.js';
import { FIRST } from '../../support/systems.js';

const plain = ({ text }) => text.replace(/\*\*?(?=\w)|(?<=[\w.!])\*\*?|[\\\u200b]/g, '');
const RULE = /follow the arrows.*take any tunnel, even a slow one\. But if one has a marker, they all take/;

/** For each lesson: a wrong try, what it is told, the right try, and the idea. */
const COURSE = [
  ['30', 'A-B-D, 10+20=30 is late', '25', 'Only the total counts'],
  ['None', 'could still take A-B-D, 2+5=7', 'B to C', 'where wizards could go wrong'],
  ['A to B', 'fewer will do', 'None', 'A tie needs no marker'],
  ['C to E', 'could still take A-C-E, 4+2=6', 'A to B', 'nobody reaches'],
  ['A to B, D to E', 'fewer will do', 'D to E', 'Branches can share'],
  ['B to C', 'could still take A-B-C-D-E', 'A to D', 'One early marker can save several'],
];

/** Gives the practice that the last lesson leads to. */
async function takeCourse(chat) {
  let seen = await chat.command('learn');
  async function tap(label: string) {
    seen = await chat.press(seen, label);
    expect(seen.messages).toMatchObject([{ onlyFor: expect.any(String) }]);
    return plain(seen);
  }
  for (const [index, [wrong, told, right, idea]] of COURSE.entries()) {
    expect(plain(seen)).toContain(`Lesson ${index + 1} of 6`);
    expect(await tap(wrong)).toContain(told);
    expect(await tap(right)).toContain(idea);
    await tap(index < COURSE.length - 1 ? 'Next lesson' : 'Practise');
  }
  expect(seen.labels).toEqual(['Easy', 'Medium', 'Hard']);
  return chat.press(seen, 'Easy');
}

it('offers exactly one right try in each lesson', () => {
  for (const { system, solution, tries, asksForTime } of LESSONS) {
    const onTime = tries.filter((markers) => slowestRoute(system, markers).time === solution.time);
    expect(onTime.filter(({ length }) => asksForTime || length === solution.markers.length)).toHaveLength(1);
  }
});

describe.each(CHAT_PLATFORMS)('learning on %s', (platform) => {
  it('takes six lessons and then practice in a channel, all private, with no database', async () => {
    const chat = await startChat(platform);
    await chat.bot.store.close();
    const practice = await takeCourse(chat);
    const reviewed = await chat.press(practice, (await chat.workOut(practice)).choice);
    expect(plain(reviewed)).toContain('Right! You said');
    expect((await chat.press(reviewed, 'Hard')).text).toContain('(hard;');
    expect(chat.server.shown().filter(({ onlyFor }) => onlyFor !== 'ann')).toEqual([]);
  });

  it('gives the rule on a round, and says how to play each mode', async () => {
    const chat = await startQuizChat(platform);
    for (const [mode, example] of Object.entries({
      answer: '5 1',
      choice: 'time 5, 1 marker',
      place: 'B>C',
    })) {
      const post = await chat.start({ mode, difficulty: 'easy' });
      expect(post.text).toMatch(RULE);
      expect(await chat.tap(post, 'How to play', 'ann')).toContain(example);
    }
    for (const words of ['rules', 'How do I play?'])
      expect(chat.privately(await chat.mention(words))).toMatch(/has a marker.*Lesson 1 of 6/s);
  });

  it('keeps help to one screen, with buttons for the rest', async () => {
    const chat = await startChat(platform);
    const help = await chat.command('help');
    expect(help.text.split(/\s+/).length).toBeLessThan(70);
    expect((await chat.press(help, 'All commands')).text).toMatch(/markers explain.*markers season/s);
    expect((await chat.press(help, 'Input format')).text).toMatch(/A 2 B 1 C 9.*17 places.*702/s);
  });

  it('always has a drawing of a lesson, in the message or behind a button', async () => {
    const chat = await startChat(platform);
    const lesson = await chat.press(await chat.command('learn'), '25');
    expect(lesson.text.includes('```')).toBe(!lesson.files['tunnels.png']);
    expect(await chat.drawingIn(lesson)).toMatch(/\*15.*a tunnel up/s);
  });

  it('practises with a real round in a direct message', async () => {
    const chat = await startQuizChat(platform);
    const alone = { isDirect: true };
    const asked = await chat.press(await chat.command('help', {}, alone), 'Practise', alone);
    const { text } = await chat.press(asked, 'Medium', alone);
    expect(plain({ text })).toMatch(/Practice \(medium\).*One answer each/s);
  });
});

describe('where only the player has installed the bot', () => {
  it('still teaches and practises, and gives the link for what would need a post', async () => {
    const chat = await startQuizChat('discord');
    const reveal = structuredClone(await chat.runOut(await chat.start()));
    const solved = await chat.command('solve', { input: FIRST, private: true });
    chat.server.absent.add('home');
    const friend = { isDirect: true, channel: 'with a friend' };
    for (const actor of [{}, friend]) {
      const asked = await chat.press(await chat.command('help', {}, actor), 'Practise', actor);
      const practice = await chat.press(asked, 'Easy', actor);
      expect(practice.labels).toContain((await chat.workOut(practice)).choice);
    }
    expect(await chat.tap(reveal, 'Next round', 'ann')).toContain('invite me');
    expect((await chat.press(solved, 'Quiz the team')).text).toContain('invite me');
  });
});

it('greets with buttons to see the sample, learn and start a quiz', async () => {
  const chat = await startChat('discord');
  const destination = {
    bot: chat.bot.game.displays.bots[0],
    team: chat.server.teamId(),
    channel: chat.server.channelId(),
  };
  await chat.bot.greet([destination], 'first');
  const greeting = { messages: structuredClone(chat.server.shown()) };
  expect(await chat.press(greeting, 'See the sample')).toMatchObject({
    text: expect.stringMatching(/10 3/),
    isPrivate: true,
  });
  expect(await chat.press(greeting, 'Learn')).toMatchObject({
    text: expect.stringMatching(/Lesson 1/),
    isPrivate: true,
  });
  expect((await chat.press(greeting, 'Start a quiz')).text).toContain('(easy, hosted by ann)');
  expect(chat.server.messages.get(greeting.messages[0].id).text).toContain('I solve');
});

it('leads from the lessons to a right answer in the terminal, where buttons go by their names too', async () => {
  const chat = await startTerminal();
  const practice = await takeCourse(chat);
  expect((await chat.mention((await chat.workOut(practice)).right)).text).toContain('That is right');
  for (const [typed, told] of [
    ['how do I play', 'Lesson 1'],
    ['25', 'Right'],
    ['next', 'Lesson 2'],
    ['b>c', 'Right'],
  ])
    expect((await chat.mention(typed)).text).toContain(told);
});
