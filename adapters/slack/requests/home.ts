import type { webApi } from '@slack/bolt';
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
  const { once } = workspace.api;
  try {
    const [info, member] = await Promise.all([
      once.conversations.info({ channel }),
      workspace.memberOf(user),
    ]);
    // A guest sees only the channels that they are in, public or not.
    if (info.channel?.is_private === false && member && !member.isGuest) return true;
    for await (const page of once.paginate('conversations.members', { channel, limit: 1000 }))
      if ((page as webApi.ConversationsMembersResponse).members?.includes(user)) return true;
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

  /** A button on the tab answers by direct message, so a recent visitor's request there may change the tab too. */
  async refresh(workspace: Workspace, { user, channel, isHome }: ReturnAddress): Promise<void> {
    if (isHome) this.visitors.set(user, true);
    else if (!this.visitors.get(user)) return;
    const { bot, team, api } = workspace;
    const origin = { bot, team, channel, user: slackId(user), userName: '', isDirect: true };
    // One user's pages are published in order, so that an older one never arrives last.
    await this.mutex.runExclusive(user, async () => {
      const page = await this.botApi.homePage(origin, (other) => canSee(workspace, user, other));
      const { blocks } = renderMessage(page);
      await api.once.views.publish({ user_id: user, view: { type: 'home', blocks } });
    });
  }
}
