import { describe, expect, it } from 'vitest';
import { MINUTE } from '../../../src/base/clock.js';
import { enqueue } from '../../../src/game/outbox.js';
import { CHAT_PLATFORMS, startChat } from '../../support/harness.js';

const POSTING = /POST .*(channels\/\d+\/messages|chat\.postMessage)/;
const MODERATOR = { user: 'mod' };

async function endSeason(platform, trouble) {
  const chat = await startChat(platform);
  const asked = await chat.mention('season new', MODERATOR);
  trouble(chat.server);
  const { text } = await chat.press(asked, 'End season 1', MODERATOR);
  chat.server.mend();
  chat.server.closedChannels.clear();
  chat.skip(MINUTE);
  await chat.catchUp();
  const crownings = chat.server.shown().filter((it) => !it.onlyFor && it.text.includes('Season 1 is over'));
  return { text, crownings };
}

describe.each(CHAT_PLATFORMS)('a crowning on %s', (platform) => {
  it('is posted once the platform works again', async () => {
    const { text, crownings } = await endSeason(platform, (server) =>
      server.fail(POSTING, { status: 500 }, { times: 99 }),
    );
    expect(text).toContain('I will keep trying');
    expect(crownings).toHaveLength(1);
  });

  it('is shown to the moderator, and not retried, where the bot may not post', async () => {
    const { text, crownings } = await endSeason(platform, (server) =>
      server.closedChannels.add(server.channelId()),
    );
    expect(text).toMatch(/Season 1 is over.*could not post this in the channel\.$/s);
    expect(crownings).toEqual([]);
  });
});

it('posts a crowning once on Discord, although each reply to it was lost', async () => {
  const { text, crownings } = await endSeason('discord', (server) =>
    server.fail(POSTING, { status: 500 }, { times: 99, after: true }),
  );
  expect(text).toContain('I will keep trying');
  expect(crownings).toHaveLength(1);
});

describe('a post that went out just before a kill', () => {
  async function postAndRecover(chat, thread?: string) {
    const { db } = chat.bot.store;
    const [bot] = chat.bot.game.displays.bots;
    const destination = { bot, team: chat.server.teamId(), channel: chat.server.channelId(), thread };
    const post = await enqueue(db, destination, { kind: 'season', number: 1 });
    await chat.bot.game.outbox.send(post);
    // A killed process would not have deleted the row.
    await db.insertIfNew('outbox', post);
    chat.skip(MINUTE);
    await chat.catchUp();
    await expect.poll(() => db.find('outbox', { id: post.id })).toBeUndefined();
    return chat.server.shown().filter(({ text }) => text.includes('Season 1 is over'));
  }

  it.each(CHAT_PLATFORMS)('is not repeated on %s', async (platform) => {
    expect(await postAndRecover(await startChat(platform))).toHaveLength(1);
  });

  it('is not repeated in a Slack thread', async () => {
    expect(await postAndRecover(await startChat('slack'), '1700000000.000001')).toHaveLength(1);
  });

  it('is repeated, rather than lost, where Slack does not let the bot read the channel', async () => {
    const chat = await startChat('slack');
    chat.server.scopes.delete('channels:history');
    expect(await postAndRecover(chat)).toHaveLength(2);
  });
});
