import { describe, expect, it, vi } from 'vitest';
import { say } from '../../../src/chat/reply.js';
import { CHAT_PLATFORMS, startChat } from '../../support/harness.js';
import { until } from '../../support/loopback.js';

/** Answers each later request with a receipt, once `before` has run. */
function sendReceipts(chat, before = async (_conversation) => {}) {
  const handle = vi.spyOn(chat.bot, 'handle').mockImplementation(async (_request, conversation) => {
    await conversation.acknowledge('ephemeral');
    await before(conversation);
    await conversation.send({ ...say('The round has begun.'), isEphemeral: true, isReceipt: true });
    return true;
  });
  return (count: number) =>
    until(() => handle.mock.settledResults.filter(({ type }) => type === 'fulfilled').length === count);
}

describe.each(CHAT_PLATFORMS)('a receipt on %s', (platform) => {
  it('leaves no message after a command, a mention or a button', async () => {
    const chat = await startChat(platform);
    const [help] = (await chat.command('help')).messages;
    const before = structuredClone(help);
    const handled = sendReceipts(chat);
    await chat.server.command('quiz');
    await chat.server.mention('quiz');
    await chat.server.press(help, help.buttons[0].action);
    await handled(3);
    expect(chat.server.shown()).toEqual([before]);
  });
});

it('a receipt on Discord takes the progress message away', async () => {
  const chat = await startChat('discord');
  const handled = sendReceipts(chat, (conversation) => conversation.showProgress('Still working'));
  await chat.server.command('quiz');
  await chat.server.mention('quiz');
  await handled(2);
  expect([...chat.server.messages.values()]).toMatchObject([{ isDeleted: true }, { isDeleted: true }]);
});

it("a receipt is shown for a button on Slack's Home tab, from where no post can be seen", async () => {
  const chat = await startChat('slack');
  await chat.server.openHome();
  const home = await until(() => chat.server.homes.get('Uann'));
  sendReceipts(chat);
  await chat.server.press(home, home.buttons[0].action);
  expect((await chat.server.waitFor(/has begun/)).onlyFor).toBe('ann');
});
