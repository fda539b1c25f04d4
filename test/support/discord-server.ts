import type { WebSocket } from 'ws';
import { commandRules, messageRules, modalRules } from './discord-rules.js';
import {
  type Actor,
  type Answer,
  type Call,
  LoopbackPlatform,
  type Shown,
  type Upload,
  until,
} from './loopback.js';

const BOT = '900000000000000001';
const TOKEN = 'loopback.discord.token';
const EPHEMERAL = 64;
const MANAGE_MESSAGES = '8192';
const TEAMS = ['home', 'away'];
const CHANNELS = ['general', 'random', 'closed'];

const OLD_MESSAGE_LIMIT: Answer = {
  status: 429,
  headers: { 'retry-after': '60' },
  body: { code: 30046, message: 'Too many edits to messages older than 1 hour', retry_after: 60 },
};

const refusal = (status: number, code: number): Answer => ({
  status,
  body: { code, message: `Refused with ${code}` },
});

/** Discord nests the error under the path of the rejected field. */
export function invalidField(path: string, code: string, message: string): Answer {
  const errors = path
    .split('.')
    .reduceRight<object>((inner, key) => ({ [key]: inner }), { _errors: [{ code, message }] });
  return { status: 400, body: { code: 50035, message: 'Invalid Form Body', errors } };
}

interface Pending {
  sentAt: number;
  actor: Actor;
  type: number;
  source?: Shown;
  isAcknowledged?: boolean;
  original?: string;
  isThinking?: boolean;
  followUps?: number;
  choices?: string[];
}

/** Discord's gateway and REST API, as far as the bot uses them. */
export class DiscordServer extends LoopbackPlatform {
  /** As an earlier run of the bot left them, until the bot registers its own. */
  commands = [{ type: 1, name: 'markers', options: [] }];
  readonly identifies: { intents: number; shard: [number, number] }[] = [];
  /** The JSON of each write, for checking against Discord's own specification. */
  readonly written: { method: string; path: string; body: unknown }[] = [];
  /** By channel id: the permissions that the bot lacks there, or `locked` for a locked thread. */
  readonly hindrances = new Map<
    string,
    ('Attach Files' | 'Read Message History' | 'uploads limited' | 'locked')[]
  >();
  /** Teams that READY lists and that never become available, and teams that the bot is not in. */
  readonly unavailable = new Set<string>();
  readonly absent = new Set<string>();
  /** Absent teams that installed the commands without the `bot` scope. */
  readonly commandsOnly = new Set<string>();
  /** By channel id: the code with which every new message there is refused, such as AutoMod's 200000. */
  readonly lastingRefusals = new Map<string, number>();
  /** Private threads that the bot is not in. A mention adds it. */
  readonly privateThreads = new Set<string>();
  /** By the id of a message that is over an hour old: how many more edits it allows. */
  readonly oldMessages = new Map<string, number>();
  /** What the developer portal's own install link asks for. */
  defaultScopes = ['applications.commands', 'bot'];
  /** While set, every upload waits for it, and then takes effect even if the bot has given up. */
  uploadsWaitFor?: Promise<unknown>;
  allowsUserInstall = true;
  invalidatesSessions = false;
  private readonly said = new Map<string, object>();
  private readonly components = new Map<string, object[]>();
  private readonly ids = new Map<string, string>();
  private readonly names = new Map<string, string>();
  private readonly interactions = new Map<string, Pending>();
  private readonly nonces = new Map<string, string>();
  private readonly shards = new Map<WebSocket, [id: number, count: number]>();
  private readonly sessions = new Map<string, [id: number, count: number]>();
  private serial = 0n;
  private sequence = 0;
  private last: Parameters<DiscordServer['dispatch']>;

  constructor() {
    super();
    this.sockets.on('connection', (socket) => {
      socket.send(JSON.stringify({ op: 10, d: { heartbeat_interval: 40_000 } }));
      socket.on('message', (data) => this.hear(socket, JSON.parse(String(data))));
      socket.on('close', () => this.shards.delete(socket));
      socket.on('error', () => {});
    });
  }

  get environment() {
    return { DISCORD_TOKEN: TOKEN, DISCORD_API_URL: `${this.origin}/api` };
  }

  override get connections() {
    return this.shards.size;
  }

  async command(name: string, options = {}, actor: Actor = {}) {
    const declared = this.commands[0].options.find((command) => command.name === name).options;
    const attachments = this.attachments(actor.files);
    const people = (actor.mentions ?? []).map((user) => this.user(user));
    const slots = declared.filter(({ type }) => type === 11);
    const given = [
      ...Object.entries(options).map(([key, value]) => ({
        name: key,
        type: declared.find((option) => option.name === key).type,
        value,
      })),
      ...people.map(({ id }) => ({ name: declared.find(({ type }) => type === 6).name, type: 6, value: id })),
      ...attachments.map(({ id }, index) => ({ name: slots[index].name, type: 11, value: id })),
    ];
    const data = {
      id: BOT,
      type: 1,
      name: 'markers',
      options: [{ type: 1, name, options: given }],
      resolved: {
        ...this.resolved(attachments),
        users: Object.fromEntries(people.map((user) => [user.id, user])),
        members: Object.fromEntries(people.map(({ id, username }) => [id, this.member({ user: username })])),
      },
    };
    return this.interact(2, data, actor);
  }

  async mention(text: string, actor: Actor = {}) {
    return this.say(this.addressed(text, actor), actor);
  }

  async say(text: string, actor: Actor = {}, extra = {}) {
    const message = { ...this.userMessage(text, actor), ...extra };
    this.said.set(message.id, message);
    if (text.includes(BOT)) this.privateThreads.delete(message.channel_id);
    this.dispatch('MESSAGE_CREATE', message, actor);
    return message.id;
  }

  async edit(id: string, text: string, actor: Actor = {}, editedAt = Date.now()) {
    const edited = {
      ...this.userMessage(this.addressed(text, actor), actor),
      id,
      edited_timestamp: new Date(editedAt).toISOString(),
    };
    this.said.set(id, edited);
    this.dispatch('MESSAGE_UPDATE', edited, actor);
  }

  /** A pin or a link's preview. */
  touch(id: string, actor: Actor = {}) {
    this.dispatch('MESSAGE_UPDATE', { ...this.said.get(id), pinned: true }, actor);
  }

  /** A reply with its ping on. Without the privileged intent, another user's message comes with it blank. */
  reply(id: string, text: string, actor: Actor = {}) {
    const parent = this.said.get(id) ?? {
      id,
      channel_id: this.channelId(actor),
      author: { id: BOT, username: 'markers', bot: true },
      content: '',
    };
    const isReadable = parent.content.includes(BOT) || actor.isDirect;
    return this.say(text, actor, {
      type: 19,
      message_reference: { message_id: id, channel_id: this.channelId(actor) },
      referenced_message: isReadable ? parent : { ...parent, content: '', attachments: [] },
      mentions: [{ id: BOT, username: 'markers', bot: true }],
    });
  }

  mentionRole(actor: Actor = {}) {
    return this.say('', actor, { mention_roles: [this.idOf('the role of the bot')] });
  }

  /** The sender deletes a message that `mention` gave the id of. */
  async deleteRequest(id: string, actor: Actor = {}) {
    const guild_id = actor.isDirect ? undefined : this.idOf(actor.team ?? 'home');
    this.dispatch('MESSAGE_DELETE', { id, channel_id: this.channelId(actor), guild_id }, actor);
  }

  /** Gives the values that the bot offers for an option that is being typed. */
  autocomplete(name: string, option: string, value: string) {
    const options = [{ type: 1, name, options: [{ type: 3, name: option, value, focused: true }] }];
    const token = this.interact(4, { id: BOT, type: 1, name: 'markers', options }, {});
    return until(() => this.interactions.get(token).choices, 'the choices');
  }

  roleId(name: string) {
    return this.idOf(name);
  }

  userId(name: string) {
    return `discord:${this.user(name).id}`;
  }

  async deleteMessage({ id, channel }: Shown, actor: Actor = {}) {
    this.show({ id, isDeleted: true });
    this.dispatch(
      'MESSAGE_DELETE',
      { id, channel_id: channel, guild_id: this.idOf(actor.team ?? 'home') },
      actor,
    );
  }

  addTo(team: string) {
    this.absent.delete(team);
    this.dispatch('GUILD_CREATE', { ...this.guild(team), joined_at: new Date().toISOString() }, { team });
  }

  /** An outage is the same event, marked as unavailable. */
  removeFrom(team: string, { isOutage = false } = {}) {
    if (!isOutage) this.absent.add(team);
    this.dispatch('GUILD_DELETE', { id: this.idOf(team), ...(isOutage && { unavailable: true }) }, { team });
  }

  teamId(team = 'home') {
    return `discord:${this.idOf(team)}`;
  }

  async messageCommand(text: string, actor: Actor = {}) {
    const target = this.userMessage(text, actor);
    const data = {
      id: BOT,
      type: 3,
      name: this.commands[1].name,
      target_id: target.id,
      resolved: { messages: { [target.id]: target } },
    };
    return this.interact(2, data, actor);
  }

  async press(message: Shown, action: string, actor: Actor = {}) {
    const isOption = message.buttons.some((button) => button.action === action && button.isMenuOption);
    const data = isOption
      ? { component_type: 3, custom_id: 'menu-0', values: [action] }
      : { component_type: 2, custom_id: action };
    return this.interact(3, data, actor, message);
  }

  repeatLast() {
    this.dispatch(...this.last);
  }

  channelId({ team = 'home', channel = 'general', user = 'ann', isDirect }: Actor = {}) {
    return this.idOf(isDirect ? `dm/${user}` : `${team}/${channel}`);
  }

  /** The reply to an interaction, by the token that sending it returned. */
  replyTo(token: string) {
    return this.messages.get(this.interactions.get(token).original);
  }

  private addressed(text: string, { isDirect, mentions = [] }: Actor) {
    return [
      ...(isDirect ? [] : [`<@${BOT}>`]),
      text,
      ...mentions.map((user) => `<@${this.user(user).id}>`),
    ].join(' ');
  }

  private guild(team: string) {
    const roles = [
      { id: this.idOf(team), permissions: '0' },
      { id: this.idOf('moderators'), permissions: MANAGE_MESSAGES },
      { id: this.idOf('the role of the bot'), permissions: '0', tags: { bot_id: BOT } },
    ];
    const channels = CHANNELS.map((channel, position) => ({
      id: this.channelId({ team, channel }),
      type: 0,
      name: channel,
      position,
    }));
    return {
      id: this.idOf(team),
      name: team,
      owner_id: BOT,
      roles,
      channels,
      joined_at: '2020-01-01T00:00:00Z',
    };
  }

  private newId() {
    return String(100_000_000_000_000_000n + ++this.serial);
  }

  private idOf(name: string) {
    // A guild's shard comes from the upper bits of its id.
    if (!this.ids.has(name))
      this.ids.set(
        name,
        TEAMS.includes(name) ? String((2n ** 36n + BigInt(TEAMS.indexOf(name))) << 22n) : this.newId(),
      );
    this.names.set(this.ids.get(name), name);
    return this.ids.get(name);
  }

  private user(name = 'ann') {
    const id = name === 'BOT' ? BOT : this.idOf(`user/${name}`);
    return { id, username: name, global_name: name, discriminator: '0', bot: /bot$/i.test(name) };
  }

  private attachments(files: Upload[] = []) {
    return files.map((file) => ({
      id: this.newId(),
      filename: file.name,
      content_type: file.type,
      ...this.host(file),
    }));
  }

  private resolved(attachments) {
    return { attachments: Object.fromEntries(attachments.map((attachment) => [attachment.id, attachment])) };
  }

  private member({ user = 'ann' }: Actor) {
    const isModerator = user === 'mod';
    return {
      roles: isModerator ? [this.idOf('moderators')] : [],
      permissions: isModerator ? MANAGE_MESSAGES : '0',
      nick: this.nicknames.get(user),
      joined_at: '2020-01-01T00:00:00Z',
    };
  }

  private userMessage(content: string, actor: Actor) {
    return {
      id: this.newId(),
      type: 0,
      content,
      channel_id: this.channelId(actor),
      channel_type: actor.isDirect ? 1 : 0,
      author: this.user(actor.user),
      attachments: this.attachments(actor.files),
      mentions: [
        ...(content.includes(BOT) ? [{ id: BOT, username: 'markers', bot: true }] : []),
        ...(actor.mentions ?? []).map((user) => ({ ...this.user(user), member: this.member({ user }) })),
      ],
      ...(!actor.isDirect && { guild_id: this.idOf(actor.team ?? 'home'), member: this.member(actor) }),
    };
  }

  private interact(type: number, data: object, actor: Actor, source?: Shown) {
    const id = this.newId();
    const token = `interaction-token-${id}`;
    const user = this.user(actor.user);
    const isWithAFriend = actor.channel === 'with a friend';
    const channel = { id: this.channelId(actor), type: actor.isDirect || isWithAFriend ? 1 : 0 };
    this.interactions.set(token, { sentAt: performance.now(), actor, type, source });
    const interaction = {
      ...{
        id,
        type,
        token,
        data,
        channel,
        application_id: BOT,
        entitlements: [],
        authorizing_integration_owners:
          this.isGuest(actor) && !this.commandsOnly.has(actor.team ?? 'home')
            ? { 1: user.id }
            : { 0: actor.isDirect ? '0' : this.idOf(actor.team ?? 'home') },
        context: isWithAFriend ? 2 : actor.isDirect ? 1 : 0,
      },
      ...(actor.isDirect || isWithAFriend
        ? { user }
        : { guild_id: this.idOf(actor.team ?? 'home'), member: { ...this.member(actor), user } }),
      ...(source && {
        message: {
          id: source.id,
          channel_id: channel.id,
          type: 0,
          content: '',
          components: this.components.get(source.id),
        },
      }),
    };
    this.dispatch('INTERACTION_CREATE', interaction, actor);
    return token;
  }

  /** The user's own installation brings the request, from where the bot is not. */
  private isGuest({ team = 'home', channel, isDirect }: Actor) {
    return channel === 'with a friend' || (!isDirect && this.absent.has(team));
  }

  private dispatch(t: string, d: object, actor: Actor) {
    this.last = [t, d, actor];
    const guild = actor.isDirect ? 0 : TEAMS.indexOf(actor.team ?? 'home');
    const [socket] = [...this.shards].findLast(([, [id, count]]) => guild % count === id);
    this.emit(socket, t, d);
  }

  private emit(socket: WebSocket, t: string, d: object) {
    socket.send(JSON.stringify({ op: 0, s: ++this.sequence, t, d }));
  }

  private hear(socket: WebSocket, { op, d }) {
    if (op === 1) socket.send(JSON.stringify({ op: 11 }));
    if (op === 6) {
      this.shards.set(socket, this.sessions.get(d.session_id));
      this.emit(socket, 'RESUMED', {});
    }
    if (op !== 2) return;
    const session_id = this.newId();
    const teams = TEAMS.filter((team, guild) => guild % d.shard[1] === d.shard[0] && !this.absent.has(team));
    this.identifies.push(d);
    if (this.invalidatesSessions) return socket.send(JSON.stringify({ op: 9, d: false }));
    this.shards.set(socket, d.shard);
    this.sessions.set(session_id, d.shard);
    this.emit(socket, 'READY', {
      user: { id: BOT, username: 'markers', bot: true },
      application: { id: BOT, flags: 0 },
      guilds: teams.map((team) => ({ id: this.idOf(team), unavailable: true })),
      session_id,
      resume_gateway_url: this.origin.replace('http', 'ws'),
    });
    for (const team of teams)
      if (!this.unavailable.has(team)) this.emit(socket, 'GUILD_CREATE', this.guild(team));
  }

  protected download({ content = '' }: Upload) {
    return { body: content };
  }

  private async read(call: Call) {
    const files: Record<string, Buffer> = {};
    if (!call.headers['content-type']?.includes('multipart'))
      return { body: JSON.parse(String(call.raw) || '{}'), files };
    const form = await this.formData(call);
    for (const [, file] of form)
      if (typeof file !== 'string') files[file.name] = Buffer.from(await file.arrayBuffer());
    return { body: JSON.parse(form.get('payload_json') as string), files };
  }

  protected async answer(call: Call): Promise<Answer> {
    const path = call.path.replace('/api/v10', '').split('?')[0];
    const { body, files } = await this.read(call);
    if (this.keepsCalls && call.raw.length > 0) this.written.push({ method: call.method, path, body });
    if (Object.keys(files).length > 0) await this.uploadsWaitFor;
    const [, kind, id, ...rest] = path.split('/');
    if (kind === 'interactions') return this.callback(this.interactions.get(rest[0]), body, files);
    if (kind === 'webhooks')
      return this.webhook(call.method, this.interactions.get(rest[0]), rest[2], body, files);
    if (call.headers.authorization !== `Bot ${TOKEN}`) return refusal(401, 0);
    if (kind === 'channels') return this.channel(call.method, id, rest, body, files);
    if (kind === 'guilds') {
      const name = this.names.get(id);
      return TEAMS.includes(name) && !this.absent.has(name) ? { body: { id, name } } : refusal(404, 10004);
    }
    if (path === '/users/@me') return { body: { id: BOT } };
    if (path === '/applications/@me') {
      const oauth2_install_params = { scopes: this.defaultScopes, permissions: '0' };
      return { body: { id: BOT, integration_types_config: { 0: { oauth2_install_params } } } };
    }
    if (kind === 'users')
      return { body: { id: this.idOf(this.names.get(body.recipient_id).replace('user', 'dm')), type: 1 } };
    if (path === `/applications/${BOT}/commands` && call.method === 'GET') return { body: this.commands };
    if (path.endsWith('/commands') && !this.allowsUserInstall && body[0].integration_types.includes(1))
      return refusal(400, 50035);
    if (path === `/applications/${BOT}/commands` && this.require(commandRules(body))) {
      this.commands = body;
      return { body };
    }
    if (!this.require({ [`a known route, not ${path}`]: path === '/gateway/bot' })) return refusal(404, 0);
    const session_start_limit = { total: 1000, remaining: 1000, reset_after: 1000, max_concurrency: 1 };
    return { body: { url: this.origin.replace('http', 'ws'), shards: 1, session_start_limit } };
  }

  private callback(pending: Pending, { type, data }, files): Answer {
    if (pending.isAcknowledged) return refusal(400, 40060);
    const [isUpdate, isDeferral] = [type === 6 || type === 7, type === 5 || type === 6];
    const refused = this.refusedFiles(this.channelId(pending.actor), files);
    if (refused) return refused;
    this.acknowledged(pending.sentAt);
    if (performance.now() - pending.sentAt > 3000) return refusal(404, 10062);
    pending.isAcknowledged = true;
    const rules = {
      'choices for an autocomplete, and for nothing else': (type === 8) === (pending.type === 4),
      'a message to update': !isUpdate || !!pending.source,
      'at most 25 choices': type !== 8 || data.choices.length <= 25,
    };
    if (!this.require(rules)) return refusal(400, 50035);
    if (type === 9) return this.openModal(pending, data);
    if (type === 8) {
      pending.choices = data.choices.map(({ value }) => value);
      return { status: 204 };
    }
    pending.original = isUpdate ? pending.source.id : this.newId();
    pending.isThinking = type === 5;
    const place = { id: pending.original, ...(!isUpdate && this.placeOf(pending, data?.flags)) };
    if (type === 5) this.show(place);
    if (isDeferral) return { status: 204 };
    const written = isUpdate ? this.change('PATCH', place.id, data, files) : this.write(place, data, files);
    // A message that is refused does not count as a response.
    pending.isAcknowledged = !written.status;
    return written.status ? written : { status: 204 };
  }

  private placeOf({ actor }: Pending, flags = 0) {
    return { channel: this.channelId(actor), onlyFor: flags & EPHEMERAL ? (actor.user ?? 'ann') : undefined };
  }

  private openModal({ actor, type, source }: Pending, modal): Answer {
    if (!this.require({ ...modalRules(modal), 'no modal from a modal': type !== 5 }))
      return refusal(400, 50035);
    const inputs = modal.components.map(({ component }) => component);
    this.showForm({
      values: Object.fromEntries(
        inputs.filter((input) => input.type === 4).map((input) => [input.custom_id, input.value]),
      ),
      takesFiles: inputs.some((input) => input.type === 19),
      submit: async (fields, files) => {
        const attachments = this.attachments(files);
        const components = inputs.map(({ type: kind, custom_id }) => ({
          type: 18,
          component: {
            type: kind,
            custom_id,
            ...(kind === 4
              ? { value: fields[custom_id] ?? '' }
              : { values: attachments.map(({ id }) => id) }),
          },
        }));
        return this.interact(
          5,
          { custom_id: modal.custom_id, components, resolved: this.resolved(attachments) },
          actor,
          source,
        );
      },
    });
    return { status: 204 };
  }

  private webhook(method: string, pending: Pending, messageId: string | undefined, body, files): Answer {
    if (!pending?.isAcknowledged) return refusal(404, 10015);
    const fillsPlaceholder = messageId === '@original' || (!messageId && pending.isThinking);
    const id = fillsPlaceholder ? pending.original : messageId;
    const refused = this.refusedFiles(this.channelId(pending.actor), files);
    if (refused) return refused;
    if (!id) pending.followUps = (pending.followUps ?? 0) + 1;
    if (
      !this.require({
        'at most 5 follow-ups as a guest': !this.isGuest(pending.actor) || !(pending.followUps > 5),
      })
    )
      return refusal(400, 40094);
    pending.isThinking &&= !fillsPlaceholder;
    return id
      ? this.change(method, id, body, files)
      : this.write({ id: this.newId(), ...this.placeOf(pending, body.flags) }, body, files);
  }

  private channel(method: string, channel: string, [resource, messageId]: string[], body, files): Answer {
    if (BigInt(channel) >= 2n ** 63n)
      return invalidField('channel_id', 'NUMBER_TYPE_MAX', 'snowflake value should be less than 2^63.');
    if (!messageId && !this.names.has(channel)) return refusal(404, 10003);
    const team = this.names.get(channel)?.split('/')[0];
    if (this.closedChannels.has(channel) || this.privateThreads.has(channel) || this.absent.has(team))
      return refusal(403, this.names.get(channel).startsWith('dm/') ? 50278 : 50001);
    if (resource === 'typing') return { status: 204 };
    const hindrances = this.hindrances.get(channel) ?? [];
    if (method === 'GET')
      return hindrances.includes('Read Message History') ? refusal(403, 50013) : this.fetch(messageId);
    if (hindrances.includes('locked')) return refusal(403, 160005);
    if (hindrances.includes('Read Message History') && body.message_reference) return refusal(400, 160002);
    const refused = this.refusedFiles(channel, files);
    if (refused) return refused;
    if (method === 'PATCH' && this.oldMessages.has(messageId)) {
      if (this.oldMessages.get(messageId) === 0) return OLD_MESSAGE_LIMIT;
      this.oldMessages.set(messageId, this.oldMessages.get(messageId) - 1);
    }
    if (messageId) return this.change(method, messageId, body, files);
    if (this.lastingRefusals.has(channel)) return refusal(400, this.lastingRefusals.get(channel));
    if (body.enforce_nonce && this.nonces.has(body.nonce))
      return { body: { id: this.nonces.get(body.nonce) } };
    const id = this.newId();
    this.nonces.set(body.nonce, id);
    const onlyFor = this.names.get(channel).match(/^dm\/(.*)/)?.[1];
    return this.write({ id, channel, onlyFor, thread: body.message_reference?.message_id }, body, files);
  }

  /** Only the bot's own messages come with their content. */
  private fetch(id: string): Answer {
    const message = this.messages.get(id);
    if (!message || message.isDeleted) return refusal(404, 10008);
    const files = Object.entries(message.files).map(([name, content]) => ({ name, content }));
    return { body: { id, content: message.text, attachments: this.attachments(files) } };
  }

  private refusedFiles(channel: string, files): Answer | undefined {
    const hindrances = Object.keys(files).length > 0 ? (this.hindrances.get(channel) ?? []) : [];
    if (hindrances.includes('Attach Files')) return refusal(403, 50013);
    return hindrances.includes('uploads limited') ? refusal(403, 400001) : undefined;
  }

  private change(method: string, id: string, body, files): Answer {
    if (this.messages.get(id)?.isDeleted !== undefined || !this.messages.has(id)) return refusal(404, 10008);
    if (method === 'PATCH') return this.write({ id }, body, files);
    this.show({ id, isDeleted: true });
    return { status: 204 };
  }

  private write(place: Partial<Shown> & { id: string }, body, files): Answer {
    if (!this.require(messageRules(body, files))) return refusal(400, 50035);
    this.components.set(place.id, body.components);
    this.show({
      ...place,
      text: [body.content, ...body.embeds.map(({ description }) => description)].join('\n'),
      buttons: body.components
        .flatMap((row) => row.components)
        .flatMap(
          ({ options, label, custom_id, disabled }) =>
            options?.map((option) => ({ label: option.label, action: option.value, isMenuOption: true })) ?? {
              label,
              action: custom_id,
              isDisabled: disabled,
            },
        ),
      // A mention in an embed notifies nobody.
      pings: (body.allowed_mentions.users ?? [])
        .filter((user) => body.content.includes(`<@${user}>`))
        .map((user) => this.names.get(user).replace('user/', '')),
      // An edit that lists no attachments keeps those that the message has.
      ...(body.attachments && {
        files,
        alt: body.attachments.find(({ description }) => description)?.description,
      }),
    });
    return { body: { id: place.id } };
  }
}
