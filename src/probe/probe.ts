import type { Resolver } from '../dns/lookups.js'
import { parseEnr } from '../enr/record.js'
import { looksLikeEnr } from '../enr/text.js'
import { type AddressLike, Multiaddr } from '../multiaddr.js'
import { optionsOf } from '../net/arguments.js'
import type { Scope } from '../net/scope.js'
import type { ConnectOptions } from '../node/connect.js'
import { probeAll } from './probe-all.js'
import type { ProbeResult } from './result.js'

/** The options of `probe`. */
export interface ProbeOptions {
  /** How many milliseconds each look-up and each connection may take. The default is 10,000. */
  timeout?: number | undefined
  /** Aborting closes all connections, and the call rejects with the signal's reason. */
  signal?: AbortSignal | undefined
  /**
   * The scopes that may be dialled. An endpoint whose IP address is in none of them is skipped. The default is all, so
   * to prevent SSRF, pass `['public']` for untrusted input.
   */
  scopes?: readonly Scope[] | undefined
  /** Looks up the names. The default uses this machine's hosts file, search domains and DNS servers. */
  resolver?: Resolver | undefined
  /** The certificate authorities to trust for `wss` and `https`, in PEM. They replace Node's. */
  ca?: ConnectOptions['ca']
}

/**
 * Connects to each endpoint of an address, verifies the peer id, and disconnects. `address` may also be the text of an
 * Ethereum node record (`enr:…`). A network failure is a result, not an error: the call rejects for a bad argument and
 * when it is aborted.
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
  const isRecord = typeof address === 'string' && looksLikeEnr(address)
  const request = { address: isRecord ? parseEnr(address) : Multiaddr.from(address), scopes }
  const [result] = await probeAll([request], { tries: 1, timeout, signal, resolver, ca })
  return result as ProbeResult
}
