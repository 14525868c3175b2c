import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { withSettings } from '../../support/settings.js'
import { executable, run, start } from './programs.js'

// The profile "test" listens on loopback, and turns off bootstrap, mDNS, port mapping, AutoConf and AutoTLS.
const INIT = ['init', '--empty-repo', '--profile=test']
const QUIET = { 'Routing.Type': 'none', 'Version.SwarmCheckEnabled': false }

/** A new repository, whose config has `settings`, given by their paths. `keyType` is ed25519, secp256k1 or rsa. */
export async function initKubo({ settings = {}, keyType = 'ed25519' } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'multiaddr-kubo-'))
  const env = { IPFS_PATH: folder, IPFS_TELEMETRY: 'off', GOLOG_LOG_LEVEL: 'error,peering=debug' }
  const ipfs = (...args) => run(executable('kubo', 'ipfs'), args, { env })
  const { status, output } = await ipfs(...INIT, `--algorithm=${keyType}`)
  if (status !== 0) throw new Error(output)

  const config = JSON.parse(readFileSync(join(folder, 'config'), 'utf8'))
  const configText = JSON.stringify(withSettings(config, { ...QUIET, ...settings }), null, 2)
  writeFileSync(join(folder, 'config'), configText)

  let daemon
  return {
    folder,
    configText,
    peerId: config.Identity.PeerID,
    ipfs,
    /** Rejects with the daemon's output if it refuses to start. */
    async start(...args) {
      daemon = start(executable('kubo', 'ipfs'), ['daemon', ...args], { env })
      await daemon.waitFor(/Daemon is ready/)
    },
    waitFor: (pattern) => daemon.waitFor(pattern),
    /** The running daemon's answer to a command. An error has a `Message`. */
    async ask(command, ...args) {
      const [, port] = await daemon.waitFor(/RPC API server listening on \S+\/tcp\/(\d+)/)
      const query = new URLSearchParams(args.map((arg) => ['arg', arg]))
      const response = await fetch(`http://127.0.0.1:${port}/api/v0/${command}?${query}`, { method: 'POST' })
      return response.json()
    },
    async stop() {
      await daemon?.stop()
      rmSync(folder, { recursive: true, force: true })
    },
  }
}

/** A running Kubo. Its `addresses` are those that it announces, with their ports, certhashes and its peer id. */
export async function startKubo({ swarm = ['/ip4/127.0.0.1/tcp/0'], keyType, settings } = {}) {
  const kubo = await initKubo({ keyType, settings: { 'Addresses.Swarm': swarm, ...settings } })
  await kubo.start()
  return { ...kubo, addresses: (await kubo.ask('id')).Addresses }
}
