import dns from 'node:dns/promises'
import { readFile } from 'node:fs/promises'
import { isIP } from 'node:net'
import { abortable, type Resolver } from '../dns/lookups.js'
import { withoutTrailingDot } from '../net/host.js'
import { scopeOf } from '../net/scope.js'
import { systemResolver } from '../node/system-resolver.js'
import { Dns } from '../protocols/dns.js'
import { closeWith } from './deadline.js'

const HOSTS_FILE =
  process.platform === 'win32' ? `${process.env.SystemRoot}\\System32\\drivers\\etc\\hosts` : '/etc/hosts'

// DNS has said at once that it cannot help. The system may know more, from a search domain or a VPN.
const NOT_IN_DNS: unknown[] = ['ENOTFOUND', 'ECONNREFUSED']

/**
 * Finds what `systemResolver` does, but asks the DNS servers itself where it can. The system's look-ups cannot be
 * cancelled and run two at a time, so a few names with silent servers would hold up the others, and the process.
 */
export function machineResolver(): Resolver {
  let listed: Promise<Set<string>> | undefined

  async function isLocal(name: string): Promise<boolean> {
    const scope = scopeOf([new Dns(name)])
    if (isIP(name) || scope === 'loopback' || scope === 'private') return true
    listed ??= wordsOfHostsFile()
    return (await listed).has(withoutTrailingDot(name).toLowerCase())
  }

  const addressesBy = (method: 'resolve4' | 'resolve6'): Resolver['resolve4'] =>
    abortable(async (name, signal) => {
      try {
        if (!(await isLocal(name))) return await cancellable(signal)[method](name)
      } catch (error) {
        if (!NOT_IN_DNS.includes((error as NodeJS.ErrnoException).code)) throw error
      }
      return systemResolver[method](name)
    })

  return {
    resolve4: addressesBy('resolve4'),
    resolve6: addressesBy('resolve6'),
    resolveTxt: abortable((name, signal) => cancellable(signal).resolveTxt(name)),
  }
}

function cancellable(signal: AbortSignal | undefined): Resolver {
  signal?.throwIfAborted()
  const resolver = new dns.Resolver()
  resolver.setServers(dns.getServers())
  if (signal) closeWith(signal, () => resolver.cancel())
  return resolver
}

async function wordsOfHostsFile(): Promise<Set<string>> {
  const text = await readFile(HOSTS_FILE, 'utf8').catch(() => '')
  return new Set(text.replace(/#.*/g, '').toLowerCase().split(/\s+/))
}
