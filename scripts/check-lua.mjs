// Checks the Lua types with lua-language-server, against Neovim's own. Both come from conda-forge, by micromamba.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readJson, root } from './packages.mjs';

/** Pinned, since other versions have other findings. */
const PACKAGES = ['lua-language-server=3.17.1', 'nvim=0.12.0'];
/** Files older than this check, each with how many findings it may have. This script lowers the numbers; nothing raises one. */
const EXEMPT = 'types/exempt.json';

function fail(message) {
  console.error(message);
  process.exit(1);
}

function installTools() {
  const cache = process.env.XDG_CACHE_HOME || join(homedir(), '.cache');
  const tools = join(cache, 'unobtrusive-fold', PACKAGES.join('+').replaceAll('=', '-'));
  if (!existsSync(join(tools, 'bin/lua-language-server'))) {
    const args = ['create', '--yes', '--quiet', '--prefix', tools, '--channel', 'conda-forge', ...PACKAGES];
    const { error, status } = spawnSync('micromamba', args, { stdio: 'inherit' });
    if (error) fail('The Lua type check needs micromamba, to install lua-language-server.');
    if (status !== 0) fail(`micromamba could not install ${PACKAGES.join(' and ')}.`);
  }
  return tools;
}

/** The findings by file. */
function check(tools) {
  const folder = mkdtempSync(join(tmpdir(), 'unobtrusive-fold-'));
  const report = join(folder, 'report.json');
  const args = [
    `--check=${root}`,
    '--check_format=json',
    `--check_out_path=${report}`,
    `--logpath=${folder}`,
  ];
  const env = { ...process.env, VIMRUNTIME: join(tools, 'share/nvim/runtime') };
  const { stdout, stderr } = spawnSync(join(tools, 'bin/lua-language-server'), args, { env });
  const text = existsSync(report) && readFileSync(report, 'utf8');
  rmSync(folder, { recursive: true });
  if (!text) fail(`lua-language-server gave no report:\n${stdout}${stderr}`);
  const entries = Object.entries(JSON.parse(text));
  return new Map(entries.map(([uri, found]) => [relative(root, fileURLToPath(uri)), found]));
}

const exempt = readJson(EXEMPT);
const findings = check(installTools());
const faults = [];
for (const file of new Set([...findings.keys(), ...Object.keys(exempt)])) {
  const found = findings.get(file) ?? [];
  const allowed = exempt[file] ?? 0;
  if (found.length < allowed) exempt[file] = found.length || undefined;
  if (found.length <= allowed) continue;
  if (allowed > 0) faults.push(`${file} has ${found.length} findings, where ${EXEMPT} allows ${allowed}:`);
  for (const { range, code, message } of found)
    faults.push(`${file}:${range.start.line + 1}: ${message.split('\n')[0].slice(0, 200)} (${code})`);
}
writeFileSync(join(root, EXEMPT), `${JSON.stringify(exempt, null, 2)}\n`);
if (faults.length > 0) fail(faults.join('\n'));
