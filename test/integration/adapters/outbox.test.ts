import { describe, expect, it } from 'vitest';
import { MINUTE } from '../../../src/base/clock.js';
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
