import { describe, expect, it } from 'vitest';
import { startBareChat } from '../../support/bare-chat.js';

const P = '4\nA 2 B 2 C 5\nB 2 C 1 D 9\nC 1 D 4\nD 0\n0\n';
const FASTER = P.replace('D 9', 'D 5');

async function openEdit(text: string, sender = {}) {
  const chat = await startBareChat();
  return chat.openForm((await chat.say(text)).actionOf('Edit'), sender);
}

describe('Edit', () => {
  it("opens the puzzle in the contest's form, without the talk around it", async () => {
    expect((await openEdit(`hi, here it is: ${P.replaceAll('\n', ' ')} thanks`)).value).toBe(P);
  });

  it.each([
    [FASTER, 'B>D 9 → 5: the time stays 7, and the markers go from 2 to 1.'],
    [P.replace('A 2 B 2 C 5', 'A 1 B 2'), 'A>C removed: the time stays 7, and the markers go from 2 to 1.'],
    [P.replace('A 2', 'A 3 D 1'), 'A>D 1 added: the time goes from 7 to 1, and the markers go from 2 to 1.'],
    [P.replace('C 5', 'C 6'), 'A>C 5 → 6: the time stays 7, and the markers stay at 2.'],
    [P.replace('A 2 B 2 C 5', 'A 2 C 5 B 2'), 'Nothing changed.'],
    [P.replace(/0\n$/, '2 A 1 B 5 B 0 0'), 'The input had 1 data set, and now has 2.'],
  ])('begins its reply with what changed (%#)', async (input, first) => {
    const { text } = await (await openEdit(P)).submit({ input });
    expect(text.split('\n')[0]).toBe(first);
  });

  it('shows the data set that changed', async () => {
    const form = await openEdit(`2 A 1 B 5 B 0\n${P}`);
    const { text } = await form.submit({ input: form.value.replace('D 9', 'D 5') });
    expect(text).toMatch(/^In data set 2, B>D 9 → 5.*Data set 2 of 2/s);
  });

  it('opens one data set of an input that is too long for a form', async () => {
    expect((await openEdit(P.replace(/0\n$/, '').repeat(100))).value).toBe(P);
  });

  it('gives anyone a new reply of their own', async () => {
    const form = await openEdit(P, { user: 'bob' });
    expect((await form.submit({ input: FASTER })).audience).toBe('public');
  });

  it('keeps a private puzzle private', async () => {
    const form = await openEdit(`${P} just for me`);
    expect((await form.submit({ input: FASTER })).audience).toBe('private');
  });

  it('keeps an edit that has a mistake', async () => {
    const chat = await startBareChat();
    const input = P.replace('D 9', 'D x');
    const refused = await (await chat.openForm((await chat.say(P)).actionOf('Edit'))).submit({ input });
    expect((await chat.openForm(refused.actionOf('Edit and retry'))).value).toBe(input);
  });
});

describe('a "what if"', () => {
  it.each([
    'what if B to D was 5',
    'remove the tunnel A to C',
    'make B>D 5',
    'double all the times',
    'what if A>B 1, B>C 2',
    'suppose A>C collapses',
    'and without A->C?',
    'if B>D takes 5, is it still 2 markers?',
    'oops, row B should be B 2 C 1 D 5',
  ])('offers Edit for %j, and no verdict', async (text) => {
    const chat = await startBareChat();
    await chat.say(P);
    const offer = await chat.say(text);
    expect(offer.text).toBe('To try a change, edit your last puzzle.');
    const form = await chat.openForm(offer.actionOf('Edit'));
    expect((await form.submit({ input: FASTER })).text).toContain('7 1');
  });

  it.each(['what if B to D was 5', 'remove the tunnel A to C'])('offers only Edit for %j', async (text) => {
    const { say } = await startBareChat();
    await say(P);
    expect((await say(text)).labels).toEqual(['Edit']);
  });

  it('beside its puzzle is not judged either', async () => {
    const { say } = await startBareChat();
    expect((await say(`${P}what if B>D was 5?`)).text).toMatch(/^Answers/);
  });

  it('keeps the answer of a drawn puzzle hidden', async () => {
    const chat = await startBareChat();
    await chat.say(`draw ${P}`);
    const form = await chat.openForm((await chat.say('what if B to D was 5')).actionOf('Edit'));
    expect((await form.submit({ input: FASTER })).text).toMatch(/^Valid/);
  });
});

describe('a puzzle in two messages', () => {
  const [first, second] = ['4\nA 2 B 2 C 5\nB 2 C 1 D 9', 'C 1 D 4\nD 0\n0'];

  it('is offered in one form', async () => {
    const chat = await startBareChat();
    await chat.say(first);
    const offer = await chat.say(second);
    expect(offer.text).toContain('was unfinished');
    const form = await chat.openForm(offer.actionOf('Join the two'));
    expect((await form.submit({ input: form.value })).text).toContain('7 2');
  });

  it('is not joined to a text that does not finish it', async () => {
    const { say } = await startBareChat();
    await say(first);
    expect((await say('2\nA 1 B x\nB 0')).labels).toEqual(['Edit and retry']);
  });

  it("is not joined to someone else's", async () => {
    const { say } = await startBareChat();
    await say(first);
    expect((await say(second, { user: 'bob' })).labels).toEqual(['Edit and retry']);
  });
});
