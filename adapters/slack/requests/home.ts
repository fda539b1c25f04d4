import { MINUTE } from '../../../src/base/clock.js';
import { KeyedMutex } from '../../../src/base/keyed-mutex.js';
import { TtlMap } from '../../../src/base/ttl-map.js';
import type { BotApi } from '../../shared/adapter.js';
import type { ReturnAddress } from '../payloads.js';
import { renderMessage } from '../replies/render.js';
import { slackId, type Workspace } from '../workspace.js';

const VISIT_DURATION_MS = 30 * MINUTE;

/** Whether a user may read a channel. If Slack will not say, the answer is no. */
async function canSee(workspace: Workspace, user: string, channel: string): Promise<boolean> {
  const { conversations } = workspace.api.once;
  try {
    const [details, member] = await Promise.all([conversations.info({ channel }), workspace.memberOf(user)]);
    // A guest sees only the channels that they are in, public or not.
    if (details.channel?.is_private === false && member && !member.isGuest) return true;
    let cursor: string | undefined;
    do {
      const page = await conversations.members({ channel, cursor, limit: 1000 });
      if (page.members?.includes(user)) return true;
      cursor = page.response_metadata?.next_cursor;
    } while (cursor);
  } catch (err) {
    workspace.log.debug({ err }, 'Could not tell who is in a channel');
  }
  return false;
}

/** The app's Home tab. Slack shows each user whatever was last published for them. */
export class Home {
  private readonly mutex = new KeyedMutex();
  private readonly visitors = new TtlMap<true>(VISIT_DURATION_MS, () => Date.now());

  constructor(private readonly botApi: BotApi) {}

  open(workspace: Workspace, user: string, channel: string): Promise<void> {
    this.visitors.set(user, true);
    return this.publish(workspace, user, channel);
  }

  /** A button on the tab answers by direct message, so a recent visitor's request there may change the tab. */
  async refreshAfter(workspace: Workspace, { user, channel, isHome }: ReturnAddress): Promise<void> {
    if (isHome) await this.open(workspace, user, channel);
    else if (this.visitors.get(user)) await this.publish(workspace, user, channel);
  }

  /** One user's pages are published in order, so that an older one never arrives last. */
  private publish(workspace: Workspace, user: string, channel: string): Promise<void> {
    const { bot, team, api } = workspace;
    const origin = { bot, team, channel, user: slackId(user), userName: '', isDirect: true };
    return this.mutex.runExclusive(user, async () => {
      const page = await this.botApi.homePage(origin, (other) => canSee(workspace, user, other));
      const { blocks } = renderMessage(page);
      await api.once.views.publish({ user_id: user, view: { type: 'home', blocks } });
    });
  }
}
