import { afterEach, expect, it, vi } from 'vitest';
import { startBareChat } from '../../../support/bare-chat.js';

const SOLO = { isDirect: true };

afterEach(() => vi.useRealTimers());

/** Presses a suggestion while the store takes 1.7 s to find it, which is longer than a decision may take. */
async function pressWithSlowStore({ bot }, offer, label: string) {
  const { inputs } = bot.store;
  const find = inputs.find.bind(inputs);
  vi.spyOn(inputs, 'find').mockImplementationOnce(async (...query) => {
    const found = await find(...query);
    return new Promise((resolve) => setTimeout(resolve, 1700, found));
  });
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  const pressing = offer.press(label);
  // The second step lets whatever the late decision has begun run to its end.
  await vi.advanceTimersByTimeAsync(1700);
  await vi.advanceTimersByTimeAsync(100);
  vi.useRealTimers();
  return pressing;
}

it('saves no answer when it tells the player to try again', async () => {
  const chat = await startBareChat();
  await chat.say('quiz easy', SOLO);
  const offer = await chat.say('I think 8 1, but let me check', SOLO);

  expect((await pressWithSlowStore(chat, offer, 'Answer 8 1')).text).toMatch(/try again/i);
  expect((await chat.lastingState()).entries).toEqual([]);

  await (await chat.say('I think 8 1, but let me check', SOLO)).press('Answer 8 1');
  expect((await chat.lastingState()).entries).toHaveLength(1);
});

it('remembers no request that it tells the sender to try again', async () => {
  const chat = await startBareChat();
  const offer = await chat.say('I need a few nasty tests', SOLO);
  const remember = vi.spyOn(chat.bot.store.lastPuzzles, 'rememberRequest');

  expect((await pressWithSlowStore(chat, offer, 'Generate test files')).text).toMatch(/try again/i);
  expect(remember).not.toHaveBeenCalled();
});
