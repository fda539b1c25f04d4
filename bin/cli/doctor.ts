import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Finding, failed, passed, SettingError } from '../../adapters/shared/adapter.js';
import { type ChannelProbe, probeChannel } from '../../adapters/shared/probe.js';
import { at } from '../../src/base/at.js';
import { createLog, hideSecrets, type Log, messageOf } from '../../src/base/log.js';
import { Refusal } from '../../src/base/refusal.js';
import { printable, printablePath } from '../../src/base/words.js';
import { pictureOf } from '../../src/chat/delivery/pictures.js';
import { say } from '../../src/chat/reply.js';
import { parse } from '../../src/puzzle/input/parse.js';
import { SAMPLE } from '../../src/puzzle/sample.js';
import { solve } from '../../src/puzzle/solver/solve.js';
import { isPostgres, sqlitePath, withConnection } from '../../src/store/db/connect.js';
import { type SchemaState, schemaState } from '../../src/store/db/migrate.js';
import type { Database } from '../../src/store/db/schema.js';
import { checkIntegrity } from '../../src/store/db/sqlite/backup.js';
import { LARGE_WRITE, tryWrite } from '../../src/store/db/write-guard.js';
import { Workers } from '../../src/workers/workers.js';
import { requireWritableDatabase, throwDatabaseRefusal } from '../server/database-errors.js';
import { describeNoCredentials, loadEnvironment } from '../server/env-file.js';
import { readSettings, type Settings } from '../server/settings.js';
import { EXIT } from './shell.js';

const SCHEMA_STATES: Record<SchemaState, string> = {
  empty: 'is empty. The bot sets it up when it first starts.',
  older: 'works, and an upgrade is pending. Stop every older bot; this version upgrades it when it starts.',
  current: 'opens, takes a write and is up to date.',
};

/** An empty database has no table to write to. */
function tryCreateTable(db: Database): Promise<void> {
  return db.transaction().execute(async ({ schema }) => {
    await schema.createTable('doctor').addColumn('id', 'integer').execute();
    await schema.dropTable('doctor').execute();
  });
}

/** Never creates or upgrades the database, because an older bot may be running on it. */
async function examineDatabase(settings: Settings, log: Log): Promise<Finding> {
  const url = settings.databaseUrl;
  const path = resolve(sqlitePath(url));
  requireWritableDatabase(url);
  if (!isPostgres(url) && !existsSync(path))
    return passed(
      `There is no SQLite database at ${printablePath(path)} yet. The bot creates it when it first starts.`,
    );
  return withConnection(url, log, 'client', async (db) => {
    const state = await schemaState(db);
    if (!isPostgres(url)) await checkIntegrity(db);
    await (state === 'empty' ? tryCreateTable(db) : tryWrite(db, LARGE_WRITE));
    return passed(`The ${isPostgres(url) ? 'PostgreSQL' : 'SQLite'} database ${SCHEMA_STATES[state]}`);
  }).catch((error: unknown) => throwDatabaseRefusal(error, settings));
}

async function examineWorkers(log: Log): Promise<Finding> {
  const workers = new Workers({ solveMilliseconds: 5000 }, log);
  try {
    const request = { source: SAMPLE, dataSet: 1, withExplanation: false };
    const { view } = await workers.run('answer', request, { bytes: SAMPLE.length });
    if (view.scene) await workers.paint(view.scene);
    return passed('The workers solve and paint the sample.');
  } finally {
    await workers.close();
  }
}

/** A Discord channel's id is a number, and a Slack channel's starts with a capital letter. */
async function probeFor(channel: string, { discord, slack }: Settings, log: Log): Promise<ChannelProbe> {
  if (/^\d+$/.test(channel)) {
    if (!discord) throw new SettingError(`${channel} is a Discord channel, but DISCORD_TOKEN is not set.`);
    return (await import('../../adapters/discord/probe.js')).discordProbe(discord, channel);
  }
  if (!/^[CGD][\w-]+$/.test(channel))
    throw new SettingError(
      `--channel takes a channel's ID, such as 123456789012345678 on Discord or C0123456789 on Slack, not "${printable(channel)}".`,
    );
  if (!slack) throw new SettingError(`${channel} is a Slack channel, but SLACK_BOT_TOKEN is not set.`);
  return (await import('../../adapters/slack/probe.js')).slackProbe(slack, channel, log);
}

/** Proves in a real channel that the bot can post, edit, upload, download and delete. */
async function examineChannel(channel: string, settings: Settings, log: Log): Promise<Finding[]> {
  const { renderPicture } = await import('../../src/puzzle/picture/render.js');
  const system = at(parse(SAMPLE).systems, 0);
  const scene = { system, markers: solve(system).markers };
  return probeChannel(await probeFor(channel, settings, log), {
    ...say('This is a test by markers doctor. It will be deleted in a moment.'),
    buttons: [['Why', 'Next'].map((label) => ({ label, action: `doctor:${label}` }))],
    scene,
    picture: pictureOf(scene, renderPicture(scene)),
  });
}

/** Turns a failed examination into a finding, so that the other findings are still reported. */
function orFailure(subject: string, fix: string): (error: unknown) => Finding {
  return (error) => {
    const namesItsFix = error instanceof Refusal || error instanceof SettingError;
    return failed(namesItsFix ? error.message : `${subject} failed: ${messageOf(error)}. ${fix}`);
  };
}

export async function doctor({ channel }: { channel?: string }): Promise<number> {
  const settings = readSettings(loadEnvironment());
  const { discord, slack, secrets } = settings;
  const log = createLog('silent', secrets, process.stderr);
  const examinations = await Promise.all([
    discord || slack ? [] : failed(describeNoCredentials()),
    examineDatabase(settings, log).catch(orFailure('The database', 'Check DATABASE_URL.')),
    examineWorkers(log).catch(orFailure('A worker', 'Reinstall the package.')),
    discord &&
      import('../../adapters/discord/set-up-checks.js')
        .then(({ examineDiscord }) => examineDiscord(discord))
        .catch(orFailure('Discord', 'Check the network and DISCORD_API_URL.')),
    slack &&
      import('../../adapters/slack/set-up-checks.js')
        .then(({ examineSlack }) => examineSlack(slack, log))
        .catch(orFailure('Slack', 'Check the network and SLACK_API_URL.')),
  ]);
  if (channel !== undefined)
    examinations.push(
      await examineChannel(channel, settings, log).catch(orFailure('The channel test', 'Try again.')),
    );
  const findings = examinations.flatMap((found) => found ?? []);
  for (const { isHealthy, text } of findings)
    process.stdout.write(`${isHealthy ? 'ok ' : 'FIX'}  ${hideSecrets(text, secrets)}\n`);
  return findings.every(({ isHealthy }) => isHealthy) ? EXIT.done : EXIT.badInput;
}
