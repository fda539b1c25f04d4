import { GatewayIntentBits } from 'discord.js';
import { describe, expect, it } from 'vitest';
import { COMMANDS } from '../../../commands/index.js';
import { startChat } from '../../support/harness.js';
import { FIRST } from '../../support/systems.js';

describe('the Discord adapter', () => {
  it('registers its commands and prints the invite link, with no privileged intent', async () => {
    const { server, logged } = await startChat('discord');
    expect(server.commands.map(({ name }) => name)).toEqual(['markers', 'Solve tunnels']);
    expect(server.commands[0].options.map(({ name }) => name)).toEqual(COMMANDS.map(({ name }) => name));
    expect(logged.join()).toContain('oauth2/authorize?client_id=900000000000000001');
    const { MessageContent, GuildMembers, GuildPresences } = GatewayIntentBits;
    expect(server.identifies[0].intents & (MessageContent | GuildMembers | GuildPresences)).toBe(0);
  });

  it('acknowledges before it downloads', async () => {
    const { server, command } = await startChat('discord');
    await command('solve', {}, { files: [{ name: 'markers.in', content: FIRST }] });
    const steps = server.calls.flatMap(({ path }) => path.match(/callback|attachments|@original/) ?? []);
    expect(steps).toEqual(['callback', 'attachments', '@original', '@original']);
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
