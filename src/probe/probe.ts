import type { Resolver } from '../dns/lookups.js'
import { type AddressLike, Multiaddr } from '../multiaddr.js'
import { optionsOf } from '../net/arguments.js'
import type { Scope } from '../net/scope.js'
import type { ConnectOptions } from '../node/connect.js'
import { probeAll } from './probe-all.js'
import type { ProbeResult } from './result.js'

/** Options of `probe`. */
export interface ProbeOptions {
  /** Milliseconds for each look-up, and for each endpoint. The default is 10,000. */
  timeout?: number | undefined
  /** Aborting closes what is open, and rejects with the signal's reason. */
  signal?: AbortSignal | undefined
  /** An endpoint whose IP address is in none of these is skipped. The default is all. */
  scopes?: readonly Scope[] | undefined
  /** Looks up the names. The default asks this machine's hosts file and DNS servers. */
  resolver?: Resolver | undefined
  /** The authorities to trust for `wss` and `https`, in place of Node's. */
  ca?: ConnectOptions['ca']
}

/**
 * Opens a connection to each endpoint of `address`, lets the other side prove who it is, and hangs up.
 * A network failure is a result: only bad arguments and an abort reject.
 *
 * @example
 * ```js
 * import { listen } from 'multiaddr-kit/node'
 * import { probe } from 'multiaddr-kit/probe'
 *
 * const { server, addresses } = await listen('/ip4/127.0.0.1/tcp/0')
 * server.on('connection', (socket) => socket.resume().end('SSH-2.0-OpenSSH'))
 * const { status, message } = await probe(addresses[0])
 * status // → 'wrong-protocol'
 * message // → 'something other than libp2p answers: "SSH-2.0-OpenSSH"'
 * server.close()
 * ```
 */
export async function probe(address: AddressLike, options?: ProbeOptions): Promise<ProbeResult> {
  const { timeout, signal, scopes, resolver, ca } = optionsOf(options)
  const target = { address: Multiaddr.from(address), scopes }
  const [result] = await probeAll([target], { tries: 1, timeout, signal, resolver, ca })
  return result as ProbeResult
}
