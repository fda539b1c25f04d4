import { describe, expect, it } from 'vitest';
import { deploy } from '../../support/deployment.js';
import { invalidField } from '../../support/discord-server.js';
import { shellIn, skipWorkerTrial } from '../../support/shell.js';

async function startDoctor(settings = {}) {
  const deployment = await deploy(settings);
  const { markers } = shellIn();
  async function doctor(...args: string[]) {
    skipWorkerTrial();
    const { status, stdout } = await markers(['doctor', ...args], deployment.environment);
    const lines = stdout.split('\n');
    return { status, stdout, steps: lines.filter((line) => /^.{5}(Post|Edit|Download|Delete) /.test(line)) };
  }
  return { ...deployment, doctor };
}

describe('markers doctor --channel', () => {
  it('posts, edits, downloads and deletes on either platform, and posts nothing without the flag', async () => {
    const { servers, doctor } = await startDoctor();
    expect(await doctor()).toMatchObject({ status: 0, steps: [] });
    expect(servers.map(({ revision }) => revision)).toEqual([0, 0]);
    for (const server of servers) {
      const uploads = new Set<string>();
      server.onShow = ({ files }) => Object.keys(files).map((name) => uploads.add(name));
      expect(await doctor('--channel', server.channelId())).toMatchObject({
        status: 0,
        steps: [
          'ok   Post a sample with its picture and buttons.',
          'ok   Edit it.',
          'ok   Download its picture.',
          'ok   Delete it.',
        ],
      });
      const posted = [...server.messages.values()];
      expect(posted[0]).toMatchObject({ text: expect.stringContaining('Editing works'), buttons: [{}, {}] });
      expect([...uploads]).toEqual(['tunnels.png']);
      expect(server.shown()).toEqual([]);
    }
  });

  it("gives Discord's error and the fix for the step that fails, and still cleans up", async () => {
    const { discord, doctor } = await startDoctor({ SLACK_BOT_TOKEN: '', SLACK_APP_TOKEN: '' });
    const channel = discord.channelId();
    const fails = async (id: string, ...steps: RegExp[]) =>
      expect(await doctor('--channel', id)).toMatchObject({
        status: 2,
        steps: steps.map((step) => expect.stringMatching(step)),
      });
    await fails('123', /^FIX {2}Post.*10003.*Copy Channel ID/);
    await fails('9'.repeat(22), /^FIX {2}Post.*channel_id.*Copy Channel ID/);
    discord.fail(/POST .*messages/, invalidField('components.0.label', 'BASE_TYPE_MAX_LENGTH', 'Too long.'));
    await fails(
      channel,
      /^FIX {2}Post(?!.*Channel ID).*components\[0\]\.label.*Too long.*rejected the components/,
    );
    discord.hindrances.set(channel, ['Attach Files']);
    await fails(channel, /^FIX {2}Post.*50013.*Attach Files/);
    discord.hindrances.set(channel, ['Read Message History']);
    await fails(channel, /^ok/, /^ok/, /^FIX {2}Download.*50013.*Read Message History/, /^ok {3}Delete/);
    discord.hindrances.clear();
    discord.fail(/GET .attachments/, { body: 'Blocked by the proxy' });
    await fails(channel, /^ok/, /^ok/, /^FIX {2}Download.*Something else came/, /^ok/);
    expect(discord.shown()).toEqual([]);
    expect((await doctor('--channel', '#general')).stdout).toMatch(/FIX.*takes a channel's ID/);
    expect((await doctor('--channel', 'C123')).stdout).toMatch(/FIX.*SLACK_BOT_TOKEN is not set/);
  });
});

it("markers doctor notices when Discord's own install link leaves out the bot", async () => {
  const { discord, doctor } = await startDoctor();
  discord.defaultScopes = ['applications.commands'];
  expect(await doctor()).toMatchObject({
    status: 2,
    stdout: expect.stringMatching(/FIX.*add the scope bot/),
  });
});

it('markers doctor notices when the slash command is not registered, until the bot has started', async () => {
  const { discord, doctor, startHere } = await startDoctor();
  discord.commands = [];
  const before = await doctor();
  expect(before.stdout).toMatch(/FIX.*no \/markers command.*Start the bot/);
  expect(before.status).toBe(2);
  await (await startHere()).prints(/Discord is ready/);
  expect((await doctor()).status).toBe(0);
});
