import { createHmac } from 'node:crypto';
import { ALL_SCOPES } from '../../adapters/slack/manifest.js';
import { type Actor, type Answer, type Call, LoopbackPlatform, type Shown, type Upload } from './loopback.js';
import { messageRules, viewRules } from './slack-rules.js';

const BOT_TOKEN = 'xoxb-loopback-bot';
const APP_TOKEN = 'xapp-loopback-app';
export const SIGNING_SECRET = 'loopback-signing-secret';
export const OAUTH = {
  SLACK_CLIENT_ID: '12.34',
  SLACK_CLIENT_SECRET: 'loopback-client-secret',
  SLACK_SIGNING_SECRET: SIGNING_SECRET,
};
const SCOPE_OF = {
  chat: 'chat:write',
  users: 'users:read',
  files: 'files:write',
  'files.info': 'files:read',
  'conversations.open': 'im:write',
  'conversations.join': 'channels:join',
};

/** By method or event. The scope's first half depends on the kind of channel. */
const CHANNEL_SCOPE_OF = {
  'conversations.info': 'read',
  'conversations.members': 'read',
  'conversations.history': 'history',
  'conversations.replies': 'history',
  member_joined_channel: 'read',
  message: 'history',
};
const DELETED_FILE = { text: 'This file was deleted.', files: {}, alt: undefined };

const ok = (fields = {}): Answer => ({ body: { ok: true, ...fields } });
const refusal = (error: string, fields = {}): Answer => ({ body: { ok: false, error, ...fields } });
const asSlackSends = (text: string) =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
const asPeopleRead = (text: string) =>
  text.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&amp;', '&');

interface StoredFile {
  name: string;
  title?: string;
  alt?: string;
  content?: Buffer;
  /** The message that shared it. */
  shownAs?: string;
  isDeleted?: boolean;
  /** What `files.info` adds, for a file that a user uploaded. */
  details?: object;
}

/** Slack's Web API, Socket Mode and signed HTTP deliveries, as far as the bot uses them. */
export class SlackServer extends LoopbackPlatform {
  readonly scopes = new Set(ALL_SCOPES);
  /** With any set, requests go to these in turn by HTTP rather than over a socket. */
  readonly requestUrls: string[] = [];
  /** Public channels that the bot is not in, and may join. */
  readonly unjoined = new Set<string>();
  readonly archived = new Set<string>();
  /** The members of each private channel, by name. */
  readonly privateChannels = new Map<string, string[]>();
  /** Channels shared with another organisation. Events there give only a file's id. */
  readonly connected = new Set<string>();
  /** The bytes of an upload do not arrive until this resolves. */
  uploading?: Promise<unknown>;
  /** An accepted upload is not shown, and has no `shares`, until this resolves. Slack may never show it. */
  sharing?: Promise<unknown>;
  /** The title of the file that a message shares, by the message's id. */
  readonly titles = new Map<string, string>();
  /** By user id. */
  readonly homes = new Map<string, Shown>();
  /** The team of each bot token. One that OAuth gave is good for that team's channels alone. */
  readonly tokens = new Map([[BOT_TOKEN, 'home']]);
  /** The app has token rotation turned on, so the tokens that OAuth gives expire. */
  rotatesTokens = false;
  readonly rateLimitedTeams = new Set<string>();
  private readonly said = new Map<string, object>();
  private readonly triggers = new Map<string, { sentAt: number; actor: Actor }>();
  private readonly responses = new Map<string, { actor: Actor; uses: number; source?: Shown }>();
  private readonly envelopes = new Map<string, (payload) => void>();
  private readonly stored = new Map<string, StoredFile>();
  private readonly blocks = new Map<string, { block_id?: string; elements? }[]>();
  private readonly ephemeral = new Set<string>();
  private serial = 0;
  private turn = 0;
  private last: [type: string, payload: object];

  constructor() {
    super();
    this.sockets.on('connection', (socket) => {
      socket.send(JSON.stringify({ type: 'hello' }));
      socket.on('message', (data) => {
        const { envelope_id, payload } = JSON.parse(String(data));
        this.envelopes.get(envelope_id)(payload);
      });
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
      text: this.typed(text, actor),
      ...place,
      ...handles,
    });
  }

  async mention(text: string, actor: Actor = {}, extra = {}) {
    const posted = { ...this.userMessage(text, actor), channel: this.channelId(actor), ...extra };
    const event = actor.isDirect
      ? { type: 'message', channel_type: 'im', ...(actor.files && { subtype: 'file_share' }), ...posted }
      : { type: 'app_mention', ...posted, text: `<@UBOT> ${posted.text}` };
    this.said.set(posted.ts, posted);
    await this.event(event, actor);
    return posted.ts;
  }

  /** A message in a channel that does not mention the bot. */
  async say(text: string, actor: Actor = {}) {
    const posted = this.userMessage(text, actor);
    this.said.set(posted.ts, posted);
    await this.event(
      { type: 'message', channel_type: 'channel', channel: this.channelId(actor), ...posted },
      actor,
    );
    return posted.ts;
  }

  edit(ts: string, text: string, actor: Actor = {}, editedAt = Date.now()) {
    const edited = { ts, edited: { ts: (editedAt / 1000).toFixed(6) } };
    if (!actor.isDirect) return this.mention(text, actor, edited);
    this.said.set(ts, { ...this.userMessage(text, actor), ...edited });
    return this.touch(ts, actor);
  }

  /** A link's preview, or in a direct message an edit. */
  touch(ts: string, actor: Actor = {}) {
    const channel = { channel: this.channelId(actor), channel_type: actor.isDirect ? 'im' : 'channel' };
    return this.event(
      {
        type: 'message',
        subtype: 'message_changed',
        ...channel,
        message: this.said.get(ts),
        ts: this.newId(),
      },
      actor,
    );
  }

  /** Deletes a message that `mention` gave the id of. One that has replies stays, as a tombstone. */
  deleteRequest(ts: string, actor: Actor = {}) {
    if (this.shown().some(({ thread }) => thread === ts)) {
      this.said.set(ts, { subtype: 'tombstone', user: 'USLACKBOT', text: 'This message was deleted.', ts });
      return this.touch(ts, actor);
    }
    return this.deleteMessage({ id: ts, channel: this.channelId(actor) } as Shown, actor);
  }

  openHome(user = 'ann') {
    return this.event({ type: 'app_home_opened', tab: 'home', user: `U${user}`, channel: `D${user}` });
  }

  /** The names of the Web API's methods that the bot has called. */
  methodsCalled(since = 0) {
    return this.calls.slice(since).flatMap(({ path }) => path.match(/^\/api\/(.*)/)?.[1] ?? []);
  }

  deleteMessage({ id, channel }: Shown, actor: Actor = {}) {
    this.show({ id, isDeleted: true });
    return this.event(
      {
        type: 'message',
        subtype: 'message_deleted',
        channel,
        channel_type: 'channel',
        deleted_ts: id,
        ts: this.newId(),
      },
      actor,
    );
  }

  /** Slack does not send an event whose scope was declined. */
  async event(event, { team = 'home' }: Actor = {}, secondsAgo = 0) {
    const needed = this.scopeFor(event.type, event.channel);
    if (needed && !this.scopes.has(needed)) return;
    return this.deliver('events_api', {
      type: 'event_callback',
      team_id: `T${team}`,
      event_id: this.newId(),
      event_time: Math.floor(Date.now() / 1000) - secondsAgo,
      event,
    });
  }

  teamId(team = 'home') {
    return `slack:T${team}`;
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
    const isOption = message.buttons.some(({ action, isMenuOption }) => action === action_id && isMenuOption);
    const container = {
      type: 'message',
      message_ts: message.id,
      thread_ts: message.thread,
      is_ephemeral: this.ephemeral.has(message.id),
    };
    const blocks = this.blocks.get(message.id);
    const { block_id = 'aB1' } = blocks?.find(({ elements }) => elements) ?? {};
    return this.deliver('interactive', {
      type: 'block_actions',
      container,
      // Slack keeps no copy of an ephemeral message.
      message: container.is_ephemeral ? undefined : { ts: message.id, bot_id: 'BBOT', blocks },
      actions: [
        isOption
          ? { type: 'static_select', block_id, action_id: 'menu-0', selected_option: { value: action_id } }
          : { type: 'button', block_id, action_id },
      ],
      ...this.interaction(actor, message),
      ...(message.channel?.startsWith('D') && { channel: { id: message.channel } }),
      ...(message.channel === 'home' && {
        container: { type: 'view' },
        message: undefined,
        channel: undefined,
        response_url: undefined,
      }),
    });
  }

  repeatLast() {
    const [type, payload] = this.last;
    return this.deliver(type, { ...payload, event_id: this.newId() });
  }

  /** The channel `@bob` is the actor's direct message with bob, which the bot is not in. */
  channelId({ team = 'home', channel = 'general', user = 'ann', isDirect }: Actor = {}) {
    if (channel.startsWith('@')) return `D${[user, channel.slice(1)].sort().join('+')}`;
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

  private typed(text: string, { mentions = [] }: Actor) {
    return [asSlackSends(text), ...mentions.map((user) => `<@U${user}|${user}>`)].join(' ');
  }

  private newId() {
    return `1700000000.${String(++this.serial).padStart(6, '0')}`;
  }

  private files(uploads: Upload[] = [], channel = '') {
    return uploads.map((upload) => {
      const { url, size } = this.host(upload);
      const id = this.newId();
      const details = { mimetype: upload.type, url_private: url, size, mode: 'snippet', preview: '6' };
      this.stored.set(id, { name: upload.name, details });
      return this.connected.has(channel)
        ? { id, file_access: 'check_file_info' }
        : { id, name: upload.name, ...details };
    });
  }

  private userMessage(text: string, actor: Actor) {
    return {
      user: `U${actor.user ?? 'ann'}`,
      text: this.typed(text, actor),
      ts: this.newId(),
      files: this.files(actor.files, this.channelId(actor)),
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

  private async deliver(type: string, payload, hear = (_answer) => {}) {
    this.last = [type, payload];
    const sentAt = performance.now();
    if (this.requestUrls.length === 0) {
      const envelope_id = this.newId();
      this.envelopes.set(envelope_id, (answer) => {
        this.acknowledged(sentAt);
        hear(answer);
      });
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
    hear(await response.json().catch(() => undefined));
  }

  protected download({ content = '' }: Upload, call: Call) {
    const mayRead = this.teamOf(call) && this.scopes.has('files:read');
    return { body: mayRead ? content : '<!DOCTYPE html><html>Sign in</html>' };
  }

  private scopeFor(name: string, channel = ''): string | undefined {
    const kind = channel.startsWith('D') ? 'im' : this.privateChannels.has(channel) ? 'groups' : 'channels';
    return CHANNEL_SCOPE_OF[name]
      ? `${kind}:${CHANNEL_SCOPE_OF[name]}`
      : (SCOPE_OF[name] ?? SCOPE_OF[name.split('.')[0]]);
  }

  private teamOf({ headers }: Call) {
    return this.tokens.get(String(headers.authorization).replace('Bearer ', ''));
  }

  protected async answer(call: Call): Promise<Answer> {
    const [, kind, name] = call.path.split('/');
    if (kind === 'respond') return this.respond(this.responses.get(name), JSON.parse(String(call.raw)));
    if (kind === 'upload') {
      await this.uploading;
      this.stored.get(name).content = Buffer.from(
        await ((await this.formData(call)).get('body') as File).arrayBuffer(),
      );
      return { body: 'OK' };
    }
    const args = Object.fromEntries(new URLSearchParams(String(call.raw)));
    if (name === 'oauth.v2.access') return this.grant(args, call);
    const team = this.teamOf(call);
    if (name === 'apps.connections.open' ? call.headers.authorization !== `Bearer ${APP_TOKEN}` : !team)
      return refusal('invalid_auth');
    if (this.rateLimitedTeams.has(team)) return { status: 429, headers: { 'retry-after': '600' } };
    const channel = args.channel ?? args.channel_id ?? '';
    const needed = this.scopeFor(name, channel);
    if (needed && !this.scopes.has(needed)) return refusal('missing_scope', { needed });
    if (channel.includes('+')) return refusal('channel_not_found');
    const isOwn =
      !channel.startsWith('C') ||
      channel.startsWith(`C${team}-`) ||
      call.headers.authorization === `Bearer ${BOT_TOKEN}`;
    if (!this.require({ "a team's own token": isOwn })) return refusal('channel_not_found');
    if (this.archived.has(channel)) return refusal(name === 'chat.update' ? 'is_inactive' : 'is_archived');
    if (this.closedChannels.has(channel) || (this.unjoined.has(channel) && name !== 'conversations.join'))
      return refusal('not_in_channel');
    return { ...this.method(name, args, team), headers: { 'x-oauth-scopes': [...this.scopes].join(',') } };
  }

  /** The code is the name of the team that installs. */
  private grant({ code, client_secret }: Record<string, string>, { headers }: Call): Answer {
    const secret = client_secret ?? atob(String(headers.authorization).replace('Basic ', '')).split(':')[1];
    if (secret !== OAUTH.SLACK_CLIENT_SECRET) return refusal('bad_client_secret');
    const access_token = `${this.rotatesTokens ? 'xoxe.' : ''}xoxb-granted-${code}-${this.serial++}`;
    this.tokens.set(access_token, code);
    const scope = [...this.scopes].join(',');
    return ok({
      access_token,
      ...(this.rotatesTokens && { refresh_token: 'xoxe-1-refresh', expires_in: 43_200 }),
      scope,
      bot_user_id: 'UBOT',
      team: { id: `T${code}` },
      app_id: 'A1',
      authed_user: { id: 'Umod' },
    });
  }

  private method(name: string, args: Record<string, string>, team: string): Answer {
    const message = { text: args.text, blocks: JSON.parse(args.blocks ?? '[]') };
    const channel = args.channel ?? args.channel_id;
    const place = {
      id: this.newId(),
      channel,
      thread: args.thread_ts,
      onlyFor: channel?.match(/^D(.*)/)?.[1],
    };
    if (name.startsWith('files.')) return this.fileMethod(name, args, place);
    switch (name) {
      case 'auth.test':
        return ok({ team_id: `T${team}`, user_id: 'UBOT', bot_id: 'BBOT' });
      case 'apps.connections.open':
        return ok({ url: this.origin.replace('http', 'ws') });
      case 'users.info':
        return ok({
          user: {
            id: args.user,
            is_bot: /bot$/i.test(args.user) && args.user !== 'USLACKBOT',
            is_admin: args.user === 'Umod',
            is_restricted: args.user === 'Uguest',
            profile: {
              display_name: this.nicknames.get(args.user.slice(1)) ?? '',
              real_name: args.user.slice(1),
            },
          },
        });
      case 'conversations.join':
        this.unjoined.delete(channel);
        void this.event({ type: 'member_joined_channel', user: 'UBOT', channel }, { team });
        return ok();
      case 'conversations.history':
        return ok({ messages: this.postsIn(channel).reverse() });
      case 'conversations.replies': {
        const parent = this.said.get(args.ts) ?? { bot_id: 'BBOT', blocks: this.blocks.get(args.ts) };
        return ok({
          messages: [parent, ...this.postsIn(channel, args.ts)].slice(0, Number(args.limit ?? 1000)),
        });
      }
      case 'conversations.info':
        return ok({ channel: { id: channel, is_private: this.privateChannels.has(channel) } });
      case 'conversations.members': {
        // Slack may give fewer than the limit, so this gives one member a page.
        const members = this.privateChannels.get(channel) ?? [];
        const next = Number(args.cursor ?? 0) + 1;
        const response_metadata = { next_cursor: next < members.length ? String(next) : '' };
        return ok({ members: members.slice(next - 1, next).map((user) => `U${user}`), response_metadata });
      }
      case 'views.publish':
        this.homes.set(args.user_id, {
          id: place.id,
          channel: 'home',
          ...this.seen({ blocks: JSON.parse(args.view).blocks }),
        });
        return ok();
      case 'chat.delete':
        if (this.messages.get(args.ts)?.isDeleted !== undefined || !this.messages.has(args.ts))
          return refusal('message_not_found');
        this.show({ id: args.ts, isDeleted: true });
        return ok();
      case 'conversations.open':
        return ok({ channel: { id: `D${args.users.slice(1)}` } });
      case 'views.open':
        return this.openView(args.trigger_id, JSON.parse(args.view));
      case 'chat.postMessage':
        return this.write(place, message, { mayPing: true });
      case 'chat.postEphemeral':
        this.ephemeral.add(place.id);
        return this.write({ ...place, onlyFor: args.user.slice(1) }, message);
      case 'chat.update':
        return this.messages.get(args.ts)?.isDeleted
          ? refusal('message_not_found')
          : this.write({ id: args.ts }, message);
      default:
        this.violations.push(`a known method, not ${name}`);
        return refusal('unknown_method');
    }
  }

  /** The bot's own lasting messages in a channel or one of its threads, oldest first. */
  private postsIn(channel: string, thread?: string) {
    return this.shown()
      .filter((it) => it.channel === channel && it.thread === thread && !this.ephemeral.has(it.id))
      .map(({ id }) => ({ ts: id, bot_id: 'BBOT', blocks: this.blocks.get(id) }));
  }

  private fileMethod(
    name: string,
    args: Record<string, string>,
    place: Partial<Shown> & { id: string },
  ): Answer {
    if (name === 'files.getUploadURLExternal') {
      if (!this.require({ 'alt text of 1000': (args.alt_txt ?? '').length <= 1000 }))
        return refusal('invalid_arguments');
      this.stored.set(place.id, { name: args.filename, alt: args.alt_txt });
      return ok({ file_id: place.id, upload_url: `${this.origin}/upload/${place.id}` });
    }
    if (name === 'files.completeUploadExternal')
      return this.share(JSON.parse(args.files), args.initial_comment, place);
    const file = this.stored.get(args.file);
    if (!file) return refusal('file_not_found');
    const post = this.messages.get(file.shownAs);
    if (name === 'files.info') {
      const shares = post && { [post.onlyFor ? 'private' : 'public']: { [post.channel]: [{ ts: post.id }] } };
      const details = file.details ?? { url_private: this.host(file).url };
      return ok({ file: { id: args.file, name: file.name, shares, ...details } });
    }
    if (!this.require({ [`a known method, not ${name}`]: name === 'files.delete' }))
      return refusal('unknown_method');
    this.stored.delete(args.file);
    file.isDeleted = true;
    // The post that shared a file outlives it.
    if (post) this.show({ id: post.id, ...DELETED_FILE });
    return ok();
  }

  private share(
    files: { id: string; title?: string }[],
    text = '',
    place: Partial<Shown> & { id: string },
  ): Answer {
    const stored = files.map(({ id, title }) => Object.assign(this.stored.get(id), { title }));
    const rules = {
      // A file that is shared to no channel is seen by nobody, whatever message points at it later.
      'an upload to a channel': !!place.channel,
      'a file that has arrived, and is shared once': stored.every(
        ({ content, shownAs }) => content && !shownAs,
      ),
      'a title and alt text for a picture': stored.every(
        ({ name, title, alt }) => !name.endsWith('.png') || (alt && title && title !== name),
      ),
    };
    if (!this.require(rules)) return refusal('invalid_arguments');
    for (const file of stored) file.shownAs = place.id;
    const contents = Object.fromEntries(stored.map(({ name, content }) => [name, content]));
    const [{ name, alt, title }] = stored;
    // Slack accepts alt text on a file that is no image, and then never shows the file.
    if (!this.require({ 'alt text only on an image': !alt || name.endsWith('.png') })) return ok({ files });
    const show = () =>
      this.show({ ...place, text, files: contents, alt, ...(stored[0].isDeleted && DELETED_FILE) });
    if (this.sharing) void this.sharing.then(show);
    else show();
    this.titles.set(place.id, title);
    return ok({ files });
  }

  private respond(response: { actor: Actor; uses: number; source?: Shown }, message): Answer {
    if (!this.require({ 'at most 5 uses of a response address': ++response.uses <= 5 }))
      return { status: 404, body: 'used_url' };
    const { actor, source } = response;
    if (message.delete_original) {
      this.show({ id: source.id, isDeleted: true });
      return ok();
    }
    const id = this.newId();
    const onlyFor = message.response_type === 'in_channel' ? undefined : (actor.user ?? 'ann');
    const replaces = source && message.replace_original !== false;
    if (onlyFor) this.ephemeral.add(id);
    const { body } = this.write(
      replaces
        ? { id: source.id }
        : { id, channel: this.channelId(actor), thread: message.thread_ts, onlyFor },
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
    const form = {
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
        this.formsWaiting++;
        // In a shared channel, a guest's submission names their own workspace.
        const team = trigger.actor.user === 'guest' ? { id: 'Telsewhere' } : installed;
        return this.deliver(
          'interactive',
          {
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
          },
          (answer) => {
            this.formsWaiting--;
            if (answer?.response_action !== 'errors') return;
            this.require({
              'an error on a block of the form': Object.keys(answer.errors).every((block) =>
                view.blocks.some(({ block_id }) => block_id === block),
              ),
            });
            const shown = {
              id: this.newId(),
              channel: this.channelId(trigger.actor),
              onlyFor: trigger.actor.user ?? 'ann',
            };
            this.show({ ...shown, text: Object.values(answer.errors).join('\n'), isInForm: true });
            this.forms.push({ ...form, values: { ...form.values, ...fields } });
          },
        );
      },
    };
    this.showForm(form);
    return ok();
  }

  private seen({ text = '', blocks }) {
    const ofType = (wanted: string) => blocks.filter(({ type }) => type === wanted);
    const words = ofType('section')
      .map((section) => section.text.text)
      .join('\n');
    return {
      text: asPeopleRead(words),
      notification: asPeopleRead(text),
      pings: [...words.matchAll(/<@U(\w+)>/g)].map(([, user]) => user),
      buttons: ofType('actions')
        .flatMap(({ elements }) => elements)
        .flatMap(
          ({ options, ...button }) =>
            options?.map((option) => ({
              label: option.text.text,
              action: option.value,
              isMenuOption: true,
            })) ?? { label: button.text.text, action: button.action_id },
        ),
    };
  }

  private write(place: Partial<Shown> & { id: string }, message, { mayPing = false } = {}): Answer {
    if (!this.require(messageRules(message, mayPing))) return refusal('invalid_blocks');
    this.blocks.set(place.id, message.blocks);
    this.show({ ...place, ...this.seen(message) });
    return ok({ ts: place.id });
  }
}
