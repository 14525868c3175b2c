import dns from 'node:dns'
import net from 'node:net'
import { MultiaddrError, quote } from '../errors.js'
import { parseIp } from '../net/host.js'
import { inScopes, type Scope, scopeOfIp } from '../net/scope.js'
import type { SocketTarget } from './endpoint.js'

/**
 * Restricts a connection to `scopes`. Throws if the target is outside them, and otherwise returns the `lookup` function
 * to connect with. Node dials only that function's answers, so DNS rebinding cannot bypass the check.
 */
export function guard(target: SocketTarget, scopes: readonly Scope[], lookup?: net.LookupFunction): net.LookupFunction {
  const isAllowed = inScopes(scopes)

  function scopeErrorOf(host: string, scope: Scope | undefined): MultiaddrError | undefined {
    if (isAllowed(scope)) return undefined
    const found = scope ? `is ${scope}` : 'has no scope'
    return new MultiaddrError(
      'unsupported',
      `${quote(host)} ${found}, and the scopes allowed are [${scopes.join(', ')}]`,
    )
  }

  function scopeErrorOfIp(ip: string): MultiaddrError | undefined {
    const bytes = parseIp(String(ip))
    return scopeErrorOf(ip, bytes === undefined ? undefined : scopeOfIp(bytes))
  }

  if ('path' in target) throw scopeErrorOf(target.path, undefined)
  // Node does not call `lookup` for an IP address.
  const scopeError = net.isIP(target.host) ? scopeErrorOfIp(target.host) : undefined
  if (scopeError) throw scopeError

  const resolveHost: net.LookupFunction = lookup ?? dns.lookup
  return (hostname, options, done) => {
    resolveHost(hostname, options, (error, answer, family) => {
      if (error) return done(error, answer, family)
      const ips = Array.isArray(answer) ? answer.map(({ address }) => address) : [answer]
      done(ips.map(scopeErrorOfIp).find(Boolean) ?? null, answer, family)
    })
  }
}
