import { type Finding, SettingError } from '../../adapters/shared/adapter.js';
import { createLog, hideSecrets, type Log, messageOf } from '../../src/base/log.js';
import { Refusal } from '../../src/base/refusal.js';
import { SAMPLE } from '../../src/puzzle/sample.js';
import { Workers } from '../../src/workers/workers.js';
import { describeNoCredentials, loadEnvironment } from '../server/env-file.js';
import { readSettings } from '../server/settings.js';
import { examineChannel } from './doctor-channel.js';
import { examineDatabase } from './doctor-database.js';
import { EXIT } from './shell.js';

async function examineWorkers(log: Log): Promise<Finding[]> {
  const workers = new Workers({ solveMilliseconds: 5000 }, log);
  try {
    const { view } = await workers.run(
      'answer',
      { source: SAMPLE, dataSet: 1, withExplanation: false },
      { bytes: SAMPLE.length },
    );
    if (view.scene) await workers.paint(view.scene);
    return [{ isHealthy: true, text: 'The workers solve and paint the sample.' }];
  } finally {
    await workers.close();
  }
}

/** Runs one examination, turning its failure into a finding so that the others still run. */
async function examine(subject: string, fix: string, run: () => Promise<Finding[]>): Promise<Finding[]> {
  return run().catch((error: unknown) => {
    const namesItsFix = error instanceof Refusal || error instanceof SettingError;
    return [
      {
        isHealthy: false,
        text: namesItsFix ? error.message : `${subject} failed: ${messageOf(error)}. ${fix}`,
      },
    ];
  });
}

export async function doctor({ channel }: { channel?: string }): Promise<number> {
  const settings = readSettings(loadEnvironment());
  const { discord, slack, secrets } = settings;
  const log = createLog('silent', secrets, process.stderr);
  const examinations = await Promise.all([
    discord || slack ? [] : [{ isHealthy: false, text: describeNoCredentials() }],
    examine('The database', 'Check DATABASE_URL.', () => examineDatabase(settings, log)),
    examine('A worker', 'Reinstall the package.', () => examineWorkers(log)),
    discord
      ? examine('Discord', 'Check the network and DISCORD_API_URL.', async () =>
          (await import('../../adapters/discord/identity.js')).examineDiscord(discord),
        )
      : [],
    slack
      ? examine('Slack', 'Check the network and SLACK_API_URL.', async () =>
          (await import('../../adapters/slack/identity.js')).examineSlack(slack, log),
        )
      : [],
  ]);
  const findings = examinations.flat();
  if (channel !== undefined)
    findings.push(
      ...(await examine('The channel test', 'Try again.', () => examineChannel(channel, settings, log))),
    );
  for (const { isHealthy, text } of findings)
    process.stdout.write(`${isHealthy ? 'ok ' : 'FIX'}  ${hideSecrets(text, secrets)}\n`);
  return findings.every(({ isHealthy }) => isHealthy) ? EXIT.done : EXIT.badInput;
}
