import { GatewayIntentBits } from 'discord.js';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { COMMANDS } from '../../../../commands/index.js';
import { HOUR } from '../../../../src/base/clock.js';
import { startChat } from '../../../support/harness.js';
import { FIRST } from '../../../support/systems.js';

describe('the Discord adapter', () => {
  it('registers its commands and prints the invite link, with no privileged intent', async () => {
    const { server, logged } = await startChat('discord');
    expect(server.commands.map(({ name }) => name)).toEqual(['markers', 'Solve tunnels']);
    expect(server.commands[0].options.map(({ name }) => name)).toEqual(COMMANDS.map(({ name }) => name));
    expect(logged.join()).toContain('oauth2/authorize?client_id=900000000000000001');
    const { MessageContent, GuildMembers, GuildPresences } = GatewayIntentBits;
    expect(server.identifies[0].intents & (MessageContent | GuildMembers | GuildPresences)).toBe(0);
  });

  it('tells a mention of a role or of everyone from one of its own role', async () => {
    const chat = await startChat('discord');
    const handle = vi.spyOn(chat.bot, 'handle');
    for (const group of ['the role of the bot', 'moderators', 'an unknown role']) {
      const id = chat.server.roleId(group);
      await chat.act(() =>
        chat.server.say(`<@900000000000000001> help <@&${id}>`, {}, { mention_roles: [id] }),
      );
    }
    for (const text of ['help @here', 'help @everyone', 'help'])
      await chat.mention(text, { mentions: ['bob'] });
    expect(handle.mock.calls.map(([{ mentionsGroup }]) => mentionsGroup)).toEqual([
      false,
      true,
      true,
      true,
      true,
      false,
    ]);
  });

  it('completes an option that has suggestions, with at most 25 of them', async () => {
    const { options } = COMMANDS.find(({ name }) => name === 'daily');
    const { zone } = options;
    onTestFinished(() => void Object.assign(options, { zone }));
    options.zone = { ...zone, suggest: (typed) => Array.from({ length: 30 }, (_, index) => typed + index) };
    const { server } = await startChat('discord');
    const declared = server.commands[0].options.find(({ name }) => name === 'daily').options;
    expect(declared.filter(({ autocomplete }) => autocomplete)).toMatchObject([{ name: 'zone' }]);
    expect((await server.autocomplete('daily', 'zone', 'berl')).at(-1)).toBe('berl24');
    expect(await server.autocomplete('daily', 'time', '9')).toEqual([]);
  });

  it('does not answer an old edit when the message is pinned', async () => {
    const chat = await startChat('discord');
    const handle = vi.spyOn(chat.bot, 'handle');
    await chat.server.edit('1', FIRST, {}, Date.now() - HOUR);
    await chat.act(() => chat.server.edit('2', FIRST));
    expect(handle.mock.calls.map(([{ id }]) => id)).toEqual(['discord:2']);
  });

  it('names AutoMod when it blocks the reply to a command', async () => {
    const chat = await startChat('discord');
    const blocked = { status: 400, body: { code: 200000, message: 'Blocked' } };
    vi.spyOn(chat.server, 'write').mockReturnValueOnce(blocked);
    expect((await chat.command('help')).text).toMatch(/refused my reply.*AutoMod/s);
  });

  it('reads a forwarded message', async () => {
    const chat = await startChat('discord');
    const forward = {
      message_reference: { type: 1, channel_id: '1', message_id: '2' },
      message_snapshots: [{ message: { type: 0, content: FIRST, attachments: [] } }],
    };
    expect((await chat.act(() => chat.server.say('', { isDirect: true }, forward))).text).toContain('8 1');
  });

  it('leaves alone messages that do not call it', async () => {
    const chat = await startChat('discord');
    await chat.server.say(FIRST);
    expect((await chat.mention('')).messages).toHaveLength(1);
    expect(chat.server.shown().map(({ text }) => text)).toEqual([expect.stringContaining('/markers solve')]);
  });

  it('answers by direct message where it may not post, and names the permissions', async () => {
    const chat = await startChat('discord');
    chat.server.closedChannels.add(chat.server.channelId());
    expect(await chat.mention(FIRST)).toMatchObject({
      isPrivate: true,
      text: expect.stringMatching(/8 1.*Send Messages/s),
    });
  });

  it('keeps a private answer back when direct messages are closed, and says so', async () => {
    const chat = await startChat('discord');
    chat.server.closedChannels.add(chat.server.channelId({ isDirect: true }));
    const { text, files } = await chat.mention(`private ${FIRST}`);
    expect(text).toMatch(/^I cannot send you a direct message/);
    expect(files).toEqual({});
  });
});
