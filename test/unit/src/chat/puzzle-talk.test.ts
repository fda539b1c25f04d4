// A puzzle or an answer with words around it.
import { describe, expect, it } from 'vitest';
import { MINUTE } from '../../../../src/base/clock.js';
import { SAMPLE } from '../../../../src/puzzle/sample.js';
import { startBareChat } from '../../../support/bare-chat.js';
import { FIRST_FLAT, SAMPLE_OUTPUT, STATEMENT_TABLE } from '../../../support/systems.js';

const P = '2 A 1 B 5 B 0 0';
const ROWS = '2\nA 1 B 5\nB 0';
const SOLVED = /Answers\W+5 0\W+Data set 1 of 1/;
const ACCEPTED = /Accepted/;
const fenced = (text: string) => `\`\`\`\n${text}\n\`\`\``;
const input = { name: 'markers.in', content: SAMPLE };
const output = { name: 'mine.out', content: SAMPLE_OUTPUT };
const photo = { name: 'IMG1.jpg', content: Buffer.alloc(3 * 2 ** 20, 0xff) };
const program = { name: 'sol.cpp', content: '#include <cstdio>\nint main() { int a = 0, b = 0; return 0; }' };

const TALK = [
  [`check ${P}\n5 0\nthanks!`, ACCEPTED],
  [`check\n${fenced(P)}\nmine\n${fenced('5 0')}`, ACCEPTED],
  [`check ${STATEMENT_TABLE}`, /Accepted\W+3 of 3/],
  [`check Example input:\n${SAMPLE}Example output:\n${SAMPLE_OUTPUT}`, /Accepted\W+3 of 3/],
  [`${P} I get 5 1, is that right?`, /^5 1 is not right/],
  [`I placed one from A to B. Enough?\n${P}`, /too many markers/],
  [`is one marker at A toward B enough? ${P}`, /too many markers/],
  [`is E>D enough or do I need a second? ${FIRST_FLAT}`, /A best placement/],
  [`check E>D or maybe from A to B ${FIRST_FLAT}`, /cannot tell which markers/],
  [`check ${FIRST_FLAT}\n1 8`, /Wrong answer.*other way round(?!.*known mistake)/s],
  [`check ${P}\nCase #1: 5 0`, /^5 0 is right/],
  [`${P}\n5 0 👍 or 👎`, /^5 0 is right/],
  [`on paper I came up with 5 0\n${P}`, /^5 0 is right/],
  [`${P}\nI'm thinking time 5 with two markers`, /^5 2 is not right/],
  [`am I close with 6 0? ${P}`, /^6 0 is not right/],
  [`double check, no markers would work here? ${FIRST_FLAT}`, /Unsafe/],
  ['stuck since 2am', /^(?!.*Ignored).*Accepted/s, [input, output]],
  [`is the time from A to B right? ${P}`, SOLVED],
  [`${fenced(ROWS)}\nis it 5?`, SOLVED],
  [`${ROWS} <:wizard:112233445566778899>`, SOLVED],
  [`https://example.org/e\n${P}`, SOLVED],
  [`help me\n${P}`, SOLVED],
  [`explain ${P}`, /only best placement is to mark nothing/],
  [`${P}.`, SOLVED],
  [`**${P}**`, SOLVED],
  [`input:„${P}“`, SOLVED],
  ['1. 2\n2. A 1 B 5\n3. B 0', SOLVED],
  ['- 2\n- A 1 B 5\n- B 0', SOLVED],
  ['2\nA 1 B 5\nPage 2 of 3\nB 0\n0', /5 0.*among the rows: "Page 2 of 3"/s],
  [STATEMENT_TABLE, /8 1\n10 3\n12 2.*column beside the rows/s],
  ['check', /Accepted.*IMG1.jpg: I do not read pictures/s, [input, photo, output]],
  ['', /^\W*I do not read pictures/, [photo]],
  ['check', /program's output.*markers stress/s, [input, program]],
  ['2\nA 1 B\nB 0\n0', /line 2\W+The row for A ends without the time to B/],
];

/** Its answer is 7 2. */
const FOUR = '4 A 2 B 2 C 5 B 2 C 1 D 9 C 1 D 4 D 0 0';
/** The answer to its second data set is 5 1. */
const TWO_SETS = FOUR.replace(/0$/, '3 A 2 B 1 C 9 B 1 C 4 C 0 0');
const NO_VERDICT = /Accepted|Wrong answer|Unsafe/;

it('finds the puzzle and the output in the talk around them', async () => {
  const { say } = await startBareChat();
  for (const [text, meant, files] of TALK)
    expect.soft((await say(text, { files })).text, text).toMatch(meant);
});

it('states facts about the numbers in a sentence, and judges a route as a route', async () => {
  const { say } = await startBareChat();
  for (const [text, meant] of [
    [`${FOUR} the judge says 7 2, I have 7 1`, /^7 2 is right, and 7 1 is not/],
    [`${FOUR} I got 7 1 before, now it's 7 2`, /^7 2 is right, and 7 1 is not/],
    [`check ${TWO_SETS} case 2: 5 1`, /^5 1 is right for data set 2/],
    [`${TWO_SETS} for test 2 I get 5 1`, /^5 1 is right for data set 2/],
    [`${TWO_SETS} I got 5 1`, /^5 1 is the answer to data set 2/],
    [`${FOUR} is the route A->B->C->D?`, /A-B-C-D takes 7, the fastest time/],
    [`${FOUR} what about A-C-D`, /A-C-D takes 9.*fastest time is 7/],
    [`check ${FOUR} my code fails on tests 3 and 4`, /no answer to check/],
  ]) {
    const { text: reply } = await say(text);
    expect.soft(reply, text).toMatch(meant);
    expect.soft(reply, text).not.toMatch(NO_VERDICT);
  }
});

describe('a puzzle with a word of caution', () => {
  it.each([
    'dont reveal the answer',
    'just a hint',
    'make this a quiz',
    'no spoilers yet',
    'send it to my dms',
  ])('shows the channel no answer beside %j', async (words) => {
    const chat = await startBareChat();
    const before = await chat.lastingState();
    for (const text of [`${FOUR} ${words}`, `${words}\n${FOUR}`]) {
      const { audience, text: reply } = await chat.say(text);
      expect(audience === 'private' || !reply.includes('7 2')).toBe(true);
    }
    expect(await chat.lastingState()).toEqual(before);
  });

  it('is one tap from each of the three things that may be meant, and keeps its file', async () => {
    const { say } = await startBareChat();
    const asked = await say('dont reveal the answer', { files: [{ name: 'markers.in', content: FOUR }] });
    expect(asked.labels).toEqual(['Solve here', 'Solve privately', 'Quiz the team']);
    expect(await asked.press('Solve here')).toMatchObject({
      audience: 'public',
      text: expect.stringContaining('7 2'),
    });
    expect((await asked.press('Solve privately')).audience).toBe('private');
    expect((await asked.press('Quiz the team')).text).toContain('set by ann');
  });
});

it('follows on from the last puzzle, for half an hour', async () => {
  const chat = await startBareChat();
  const say = async (text: string, files = []) => (await chat.say(text, { isDirect: true, files })).text;
  await say(SAMPLE);
  expect(await say('check A>B')).toMatch(/A best placement.*your last puzzle here/s);
  for (const change of ['and if I add B to C', 'what if I remove A>B'])
    expect.soft(await say(change), change).toContain('edit your last puzzle');
  expect(await say('check add B>C')).toContain('Send all the markers');
  expect(await say('check B>C too')).toContain('Your placement for data set 1: B>C');
  for (const other of ['would E>D work too?', 'if I put only E>D, is it also good', 'is E>D ok as well'])
    expect.soft(await say(other), other).toContain('A best placement');
  expect(await say('check A>B and B>C as well')).toContain('too many markers');
  expect(await say('why?')).toContain('A fastest route: A-B-C-F');
  expect(await say('next')).toContain('Data set 2 of 3');
  expect(await say('explain')).toMatch(/Data set 2 of 3.*A fastest route.*your last puzzle here/s);
  expect(await say('check 10 3')).toMatch(/Accepted.*data set 2 alone/s);
  expect(await say('check', [output])).toMatch(/Accepted\W+3 of 3/);
  for (const [text, meant] of [
    ['can you walk me through the second one', /Data set 2 of 3.*A fastest route/s],
    ['the third one', /Data set 3 of 3/],
    ['next', /ends with number 3/],
    ['show set one', /Data set 1 of 3/],
    ['explain it like im 5', /Data set 1 of 3.*A fastest route/s],
    ['on to the final graph', /Data set 3 of 3/],
    ['show me the second case', /Data set 2 of 3/],
    ['for the second one I got 10 3', /^10 3 is right for data set 2/],
    ['on the last test mine prints 12 2', /^12 2 is right for data set 3/],
    ['in the 3rd data set, is A>B ok?', /placement for data set 3/],
    ["ok I give up, what's the right answer", /8 1\n10 3/],
    ['show me the solution', /8 1\n10 3/],
    ['just solve it', /8 1\n10 3/],
    ['why is mine wrong', /A fastest route/],
    ['are you sure?', /A fastest route/],
    ['any other options?', /best placement/],
  ])
    expect.soft(await say(text), text).toMatch(meant);
  await say(`check ${P} 5 1`);
  expect(await say('explain')).toContain('fastest time 5');
  await say('2 A 1 B x B 0');
  expect(await say('check 5 0')).toContain('no input to check against');
  await say(P);
  chat.skip(30 * MINUTE);
  expect(await say('check 5 0')).toContain('no input to check against');
});
