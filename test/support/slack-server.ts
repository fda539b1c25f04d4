import { createHmac } from 'node:crypto';
import { SCOPES } from '../../adapters/slack/manifest.js';
import { type Actor, type Answer, type Call, LoopbackPlatform, type Shown, type Upload } from './loopback.js';
import { messageRules, viewRules } from './slack-rules.js';

const BOT_TOKEN = 'xoxb-loopback-bot';
const APP_TOKEN = 'xapp-loopback-app';
export const SIGNING_SECRET = 'loopback-signing-secret';
const SCOPE_OF = { chat: 'chat:write', conversations: 'im:write', users: 'users:read', files: 'files:write' };

const ok = (fields = {}): Answer => ({ body: { ok: true, ...fields } });
const refusal = (error: string): Answer => ({ body: { ok: false, error } });
const asSlackSends = (text: string) =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
const asPeopleRead = (text: string) =>
  text.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&amp;', '&');

/** Slack's Web API, Socket Mode and signed HTTP deliveries, as far as the bot uses them. */
export class SlackServer extends LoopbackPlatform {
  readonly scopes = new Set(Object.keys(SCOPES));
  /** With any set, requests go to these in turn by HTTP rather than over a socket. */
  readonly requestUrls: string[] = [];
  /** How many times a newly uploaded picture is refused in a block. */
  pictureRefusals = 0;
  private readonly triggers = new Map<string, { sentAt: number; actor: Actor }>();
  private readonly responses = new Map<string, { actor: Actor; uses: number; source?: Shown }>();
  private readonly envelopes = new Map<string, number>();
  private readonly stored = new Map<string, { name: string; content?: Buffer; refusals: number }>();
  private serial = 0;
  private turn = 0;
  private last: [type: string, payload: object];

  constructor() {
    super();
    this.sockets.on('connection', (socket) => {
      socket.send(JSON.stringify({ type: 'hello' }));
      socket.on('message', (data) =>
        this.acknowledged(this.envelopes.get(JSON.parse(String(data)).envelope_id)),
      );
      socket.on('error', () => {});
    });
  }

  get environment() {
    return { SLACK_BOT_TOKEN: BOT_TOKEN, SLACK_APP_TOKEN: APP_TOKEN, SLACK_API_URL: `${this.origin}/api` };
  }

  /** Files cannot go with a slash command, so a command with files is typed as a mention. */
  command(name: string, options = {}, actor: Actor = {}) {
    const { input = '', ...others } = options as Record<string, unknown>;
    const text = [
      name,
      ...Object.entries(others).map(
        ([key, value]) => `${key}:${/\s/.test(String(value)) ? `"${value}"` : value}`,
      ),
      input,
    ]
      .join(' ')
      .trim();
    return actor.files ? this.mention(text, actor) : this.slash(text, actor);
  }

  slash(text: string, actor: Actor = {}) {
    const { team, user, channel, ...handles } = this.interaction(actor);
    const place = { team_id: team.id, user_id: user.id, user_name: user.name, channel_id: channel.id };
    return this.deliver('slash_commands', {
      command: '/markers',
      text: asSlackSends(text),
      ...place,
      ...handles,
    });
  }

  async mention(text: string, actor: Actor = {}, extra = {}) {
    const posted = { ...this.userMessage(text, actor), channel: this.channelId(actor), ...extra };
    const event = actor.isDirect
      ? { type: 'message', channel_type: 'im', ...(actor.files && { subtype: 'file_share' }), ...posted }
      : { type: 'app_mention', ...posted, text: `<@UBOT> ${posted.text}` };
    await this.deliver('events_api', {
      type: 'event_callback',
      team_id: `T${actor.team ?? 'home'}`,
      event_id: this.newId(),
      event,
    });
    return posted.ts;
  }

  messageCommand(text: string, actor: Actor = {}) {
    const payload = {
      type: 'message_action',
      callback_id: 'solve_tunnels',
      message: this.userMessage(text, actor),
    };
    return this.deliver('interactive', { ...payload, ...this.interaction(actor) });
  }

  press(message: Shown, action_id: string, actor: Actor = {}) {
    const container = {
      type: 'message',
      message_ts: message.id,
      thread_ts: message.thread,
      is_ephemeral: !!message.onlyFor && !message.channel.startsWith('D'),
    };
    return this.deliver('interactive', {
      type: 'block_actions',
      container,
      actions: [{ type: 'button', action_id }],
      ...this.interaction(actor, message),
    });
  }

  repeatLast() {
    const [type, payload] = this.last;
    return this.deliver(type, { ...payload, event_id: this.newId() });
  }

  channelId({ team = 'home', channel = 'general', user = 'ann', isDirect }: Actor = {}) {
    return isDirect ? `D${user}` : `C${team}-${channel}`;
  }

  signedPost(url: string, body: string, { secret = SIGNING_SECRET, age = 0 } = {}) {
    const timestamp = String(Math.floor(Date.now() / 1000) - age);
    const signature = createHmac('sha256', secret).update(`v0:${timestamp}:${body}`).digest('hex');
    const type = body.startsWith('{') ? 'application/json' : 'application/x-www-form-urlencoded';
    return fetch(url, {
      method: 'POST',
      body,
      headers: {
        'content-type': type,
        'x-slack-request-timestamp': timestamp,
        'x-slack-signature': `v0=${signature}`,
      },
    });
  }

  private newId() {
    return `1700000000.${String(++this.serial).padStart(6, '0')}`;
  }

  private files(uploads: Upload[] = []) {
    return uploads.map((upload) => {
      const { url, size } = this.host(upload);
      return { id: this.newId(), name: upload.name, url_private: url, size, mode: 'snippet', preview: '6' };
    });
  }

  private userMessage(text: string, actor: Actor) {
    return {
      user: `U${actor.user ?? 'ann'}`,
      text: asSlackSends(text),
      ts: this.newId(),
      files: this.files(actor.files),
    };
  }

  private interaction(actor: Actor, source?: Shown) {
    const id = this.newId();
    const name = actor.user ?? 'ann';
    this.triggers.set(id, { sentAt: performance.now(), actor });
    this.responses.set(id, { actor, uses: 0, source });
    return {
      team: { id: `T${actor.team ?? 'home'}` },
      user: { id: `U${name}`, name, username: name },
      channel: { id: this.channelId(actor) },
      trigger_id: id,
      response_url: `${this.origin}/respond/${id}`,
    };
  }

  private async deliver(type: string, payload) {
    this.last = [type, payload];
    const sentAt = performance.now();
    if (this.requestUrls.length === 0) {
      const envelope_id = this.newId();
      this.envelopes.set(envelope_id, sentAt);
      return [...this.sockets.clients][this.turn++ % this.connections].send(
        JSON.stringify({ type, envelope_id, payload }),
      );
    }
    const form = new URLSearchParams(type === 'interactive' ? { payload: JSON.stringify(payload) } : payload);
    const url = this.requestUrls[this.turn++ % this.requestUrls.length];
    const response = await this.signedPost(
      url,
      type === 'events_api' ? JSON.stringify(payload) : form.toString(),
    );
    this.acknowledged(sentAt);
    this.require({ 'acknowledged with 200': response.status === 200 });
  }

  protected download({ content = '' }: Upload, { headers }: Call) {
    const mayRead = headers.authorization === `Bearer ${BOT_TOKEN}` && this.scopes.has('files:read');
    return { body: mayRead ? content : '<!DOCTYPE html><html>Sign in</html>' };
  }

  protected async answer(call: Call): Promise<Answer> {
    const [, kind, name] = call.path.split('/');
    if (kind === 'respond') return this.respond(this.responses.get(name), JSON.parse(String(call.raw)));
    if (kind === 'upload') {
      this.stored.get(name).content = Buffer.from(
        await ((await this.formData(call)).get('body') as File).arrayBuffer(),
      );
      return { body: 'OK' };
    }
    const args = Object.fromEntries(new URLSearchParams(String(call.raw)));
    const token = name === 'apps.connections.open' ? APP_TOKEN : BOT_TOKEN;
    if (call.headers.authorization !== `Bearer ${token}`) return refusal('invalid_auth');
    const scope = SCOPE_OF[name.split('.')[0]];
    if (scope && !this.scopes.has(scope)) return refusal('missing_scope');
    if (this.closedChannels.has(args.channel ?? args.channel_id)) return refusal('not_in_channel');
    return { ...this.method(name, args), headers: { 'x-oauth-scopes': [...this.scopes].join(',') } };
  }

  private method(name: string, args: Record<string, string>): Answer {
    const message = { text: args.text, blocks: JSON.parse(args.blocks ?? '[]') };
    const channel = args.channel ?? args.channel_id;
    const place = {
      id: this.newId(),
      channel,
      thread: args.thread_ts,
      onlyFor: channel?.match(/^D(.*)/)?.[1],
    };
    switch (name) {
      case 'auth.test':
        return ok({ team_id: 'Thome', user_id: 'UBOT', bot_id: 'BBOT' });
      case 'apps.connections.open':
        return ok({ url: this.origin.replace('http', 'ws') });
      case 'users.info':
        return ok({ user: { id: args.user, is_admin: args.user === 'Umod' } });
      case 'conversations.open':
        return ok({ channel: { id: `D${args.users.slice(1)}` } });
      case 'views.open':
        return this.openView(args.trigger_id, JSON.parse(args.view));
      case 'chat.postMessage':
        return this.write(place, message);
      case 'chat.postEphemeral':
        return this.write({ ...place, onlyFor: args.user.slice(1) }, message);
      case 'chat.update':
        return this.messages.get(args.ts)?.isDeleted
          ? refusal('message_not_found')
          : this.write({ id: args.ts }, message);
      case 'files.getUploadURLExternal':
        this.stored.set(place.id, { name: args.filename, refusals: this.pictureRefusals });
        return ok({ file_id: place.id, upload_url: `${this.origin}/upload/${place.id}` });
      case 'files.completeUploadExternal': {
        const files = JSON.parse(args.files);
        const contents = files.map(({ id }) => [this.stored.get(id).name, this.stored.get(id).content]);
        if (channel) this.show({ ...place, files: Object.fromEntries(contents) });
        return ok({ files });
      }
      default:
        this.violations.push(`a known method, not ${name}`);
        return refusal('unknown_method');
    }
  }

  private respond(response: { actor: Actor; uses: number; source?: Shown }, message): Answer {
    if (!this.require({ 'at most 5 uses of a response address': ++response.uses <= 5 }))
      return { status: 404, body: 'used_url' };
    const { actor, source } = response;
    const onlyFor = message.response_type === 'in_channel' ? undefined : (actor.user ?? 'ann');
    const replaces = source && message.replace_original !== false;
    const { body } = this.write(
      replaces
        ? { id: source.id }
        : { id: this.newId(), channel: this.channelId(actor), thread: message.thread_ts, onlyFor },
      message,
    );
    return { status: (body as { ok: boolean }).ok ? 200 : 400, body };
  }

  private openView(triggerId: string, view): Answer {
    const trigger = this.triggers.get(triggerId);
    this.triggers.delete(triggerId);
    if (!trigger || performance.now() - trigger.sentAt > 3000) return refusal('expired_trigger_id');
    if (!this.require(viewRules(view))) return refusal('invalid_arguments');
    const isFile = ({ element }) => element.type === 'file_input';
    if (view.blocks.some(isFile) && !this.scopes.has('files:read')) return refusal('missing_scope');
    const id = this.newId();
    this.showForm({
      values: Object.fromEntries(
        view.blocks
          .filter((block) => !isFile(block))
          .map(({ element }) => [element.action_id, element.initial_value]),
      ),
      takesFiles: view.blocks.some(isFile),
      submit: (fields, files) => {
        const values = view.blocks.map(({ block_id, element: { type, action_id } }) => [
          block_id,
          {
            [action_id]:
              type === 'file_input'
                ? { type, files: this.files(files) }
                : { type, value: fields[action_id] || null },
          },
        ]);
        const { team: installed, user, trigger_id } = this.interaction(trigger.actor);
        // In a shared channel, a guest's submission names their own workspace.
        const team = trigger.actor.user === 'guest' ? { id: 'Telsewhere' } : installed;
        return this.deliver('interactive', {
          type: 'view_submission',
          team,
          user,
          trigger_id,
          view: {
            ...view,
            id,
            app_installed_team_id: installed.id,
            state: { values: Object.fromEntries(values) },
          },
        });
      },
    });
    return ok();
  }

  private write(place: Partial<Shown> & { id: string }, message): Answer {
    const ofType = (wanted: string) => message.blocks.filter(({ type }) => type === wanted);
    const [image] = ofType('image');
    const picture = image && this.stored.get(image.slack_file.id);
    if (!this.require(messageRules(message)) || (picture && picture.refusals-- > 0))
      return refusal('invalid_blocks');
    this.show({
      ...place,
      text: asPeopleRead(
        ofType('section')
          .map(({ text }) => text.text)
          .join('\n'),
      ),
      buttons: ofType('actions')
        .flatMap(({ elements }) => elements)
        .map(({ text, action_id }) => ({ label: text.text, action: action_id })),
      files: picture ? { [picture.name]: picture.content } : {},
      alt: image?.alt_text,
    });
    return ok({ ts: place.id });
  }
}
