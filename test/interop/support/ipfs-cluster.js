import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { withSettings } from '../../support/settings.js'
import { executable, run, start } from './programs.js'

const ANY_PORT = '/ip4/127.0.0.1/tcp/0'

// ipfs-cluster has no default bootstrap peers. Port mapping cannot be turned off, but finds no interface to use.
const QUIET = {
  'cluster.mdns_interval': '0s',
  'cluster.secret': '', // so that a Kubo can connect to it
  'cluster.listen_multiaddress': ANY_PORT,
  'api.restapi.http_listen_multiaddress': ANY_PORT,
  'api.pinsvcapi.http_listen_multiaddress': ANY_PORT,
  'api.ipfsproxy.listen_multiaddress': ANY_PORT,
}

/** An ipfs-cluster peer, in a new folder. Its IPFS daemon is on port 5001 of loopback, as by default. */
export function newCluster() {
  const folder = mkdtempSync(join(tmpdir(), 'multiaddr-cluster-'))
  const program = executable('ipfs-cluster', 'ipfs-cluster-service')
  const read = (name) => JSON.parse(readFileSync(join(folder, name), 'utf8'))
  let daemon
  return {
    init: (...args) => run(program, ['--config', folder, 'init', '--datastore=leveldb', ...args]),
    identity: () => read('identity.json'),
    /** Writes `settings` to service.json by their paths, and returns the file's text. */
    configure(settings) {
      const text = JSON.stringify(withSettings(read('service.json'), { ...QUIET, ...settings }), null, 2)
      writeFileSync(join(folder, 'service.json'), text)
      return text
    },
    /** Rejects with the daemon's output if it refuses to start. */
    async start(args, env) {
      daemon = start(program, ['--config', folder, 'daemon', ...args], { env })
      await daemon.waitFor(/Waiting for IPFS to be ready/)
    },
    waitFor: (pattern) => daemon.waitFor(pattern),
    /** The REST API's answer. */
    async ask(path) {
      const [, port] = await daemon.waitFor(/RESTAPI \(HTTP\): \S+\/tcp\/(\d+)/)
      return (await fetch(`http://127.0.0.1:${port}${path}`)).json()
    },
    async stop() {
      await daemon?.stop()
      rmSync(folder, { recursive: true, force: true })
    },
  }
}
