// Runs the tools of a stack, with telemetry and update checks off.
import { spawnSync } from 'node:child_process';

/** Only there to end a command that hangs. */
export const GIVE_UP_AFTER = 10 * 60_000;

export const env = {
  // What npm tells a script about this project must not reach the others.
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name)),
  ),
  DENO_NO_UPDATE_CHECK: '1',
  DO_NOT_TRACK: '1',
  NEXT_IGNORE_INCORRECT_LOCKFILE: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  NO_COLOR: '1',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_update_notifier: 'false',
};

/** A command's exit status and what it printed. */
export function attempt(cwd, command, ...args) {
  const result = spawnSync(command, args, { cwd, env, encoding: 'utf8', timeout: GIVE_UP_AFTER });
  if (result.error) throw result.error;
  return result;
}

/** What a command printed. It must succeed. */
export function run(cwd, command, ...args) {
  const { status, stdout, stderr } = attempt(cwd, command, ...args);
  if (status !== 0) throw new Error(`${command} ${args.join(' ')}\n${stdout}${stderr}`);
  return stdout.trim();
}

/** Adds the packed library to an installed project. */
export function installTarball(folder, tarball) {
  run(folder, 'npm', 'install', '--no-save', '--prefer-offline', '--ignore-scripts', tarball);
}
