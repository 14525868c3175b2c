// Real libp2p nodes. A test file names what it uses: `// Needs: go-node, rust-node, ../release/libp2p`.
import { execFileSync } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { pathTo } from '../../support/command.js'
import { built, executable, start } from './programs.js'

/**
 * Starts the harness of `go`, `rust`, `js`, or `drop-in`, which is js-libp2p on our drop-in.
 * Each call of `node(request)` starts one more node in it, and all of them run until `stop()`.
 *
 * A request has any of:
 * - `listen`, `announce` and, except in Rust, `filter`: lists of addresses
 * - `bootstrap`: the address of a peer to connect to and identify
 * - `certificate`: a certificate and its key in one PEM text, to serve `wss` with and to trust
 * - in Go and Rust, `key`: `ed25519` (the default), `secp256k1`, `ecdsa` or `rsa`
 * - in Go and Rust, `security`: `noise`, `tls` or `both` (the default)
 * - in Go, `rateLimit: true`: apply the default limit on new connections to loopback too
 * - in Go, `relay: true`; or, as the only key, `socket`: an address to open a plain connection to
 *
 * It resolves to `{ id, listening, peer?: { id, agent, advertised } }`, or rejects with the stack's error message.
 * That message starts with "unreadable" if the stack's parser refused an address. The JavaScript harness trusts only
 * the `certificate` that is passed to `startStack`.
 */
export function startStack(name, { certificate } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'stack-'))
  const isNative = name === 'go' || name === 'rust'
  const program = isNative ? start(executable(`${name}-node`)) : startJs(folder, name === 'drop-in', certificate)
  const replies = createInterface(program.child.stdout)[Symbol.asyncIterator]()

  async function node(request = {}) {
    program.child.stdin.write(`${JSON.stringify(request)}\n`)
    const { value, done } = await replies.next()
    if (done) throw new Error(`the ${name} harness ended:\n${(await program.exited).stderr}`)
    const reply = JSON.parse(value)
    if ('error' in reply) throw Object.assign(new Error(reply.error), { name: 'Refusal' })
    return reply
  }
  return { node, folder, stop: () => program.stop().finally(() => rmSync(folder, { recursive: true, force: true })) }
}

function startJs(folder, isOnDropIn, certificate = '') {
  execFileSync('cp', ['-a', `${built('../release/libp2p')}/.`, folder])
  cpSync(pathTo('test/interop/js-node/main.js'), join(folder, 'main.js'))
  if (isOnDropIn) unpackDropIn(folder)
  writeFileSync(join(folder, 'trusted.pem'), certificate)
  return start(process.execPath, ['main.js'], { cwd: folder, env: { NODE_EXTRA_CA_CERTS: 'trusted.pem' } })
}

/** Replaces the package as an npm override would, but offline. The application already has the drop-in's dependencies. */
function unpackDropIn(app) {
  execFileSync('npm', ['run', '--ignore-scripts', 'pack:drop-in', '--', '--pack-destination', app], { cwd: pathTo('') })
  const tarball = readdirSync(app).find((file) => file.endsWith('.tgz'))
  const replaced = join(app, 'node_modules/@multiformats/multiaddr')
  rmSync(replaced, { recursive: true })
  mkdirSync(replaced)
  execFileSync('tar', ['-xzf', join(app, tarball), '--strip-components=1', '-C', replaced])
}
