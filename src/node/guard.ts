import dns from 'node:dns'
import net from 'node:net'
import { MultiaddrError, quote } from '../errors.js'
import { parseIp } from '../net/host.js'
import { inScopes, type Scope, scopeOfIp } from '../net/scope.js'
import type { SocketTarget } from './endpoint.js'

/**
 * Holds a connection to `scopes`. It throws for a place that is outside them, and otherwise gives the `lookup` to
 * connect with. Node dials just what that answers, so a name cannot change between the check and the connection.
 */
export function guard(place: SocketTarget, scopes: readonly Scope[], lookup?: net.LookupFunction): net.LookupFunction {
  const isAllowed = inScopes(scopes)

  function refusalOf(target: string, scope: Scope | undefined): MultiaddrError | undefined {
    if (isAllowed(scope)) return undefined
    const found = scope ? `is ${scope}` : 'has no scope'
    return new MultiaddrError(
      'unsupported',
      `${quote(target)} ${found}, and the scopes allowed are [${scopes.join(', ')}]`,
    )
  }

  function refusalOfIp(ip: string): MultiaddrError | undefined {
    const bytes = parseIp(String(ip))
    return refusalOf(ip, bytes === undefined ? undefined : scopeOfIp(bytes))
  }

  if ('path' in place) throw refusalOf(place.path, undefined)
  // Node looks up no host that it takes for an IP address.
  const refusal = net.isIP(place.host) ? refusalOfIp(place.host) : undefined
  if (refusal) throw refusal

  const ask: net.LookupFunction = lookup ?? dns.lookup
  return (hostname, options, done) => {
    ask(hostname, options, (error, answer, family) => {
      if (error) return done(error, answer, family)
      const ips = Array.isArray(answer) ? answer.map(({ address }) => address) : [answer]
      done(ips.map(refusalOfIp).find(Boolean) ?? null, answer, family)
    })
  }
}
