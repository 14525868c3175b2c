import dns from 'node:dns/promises'
import { readFile } from 'node:fs/promises'
import { isIP } from 'node:net'
import { abortable, type Resolver } from '../../dns/lookups.js'
import { withoutTrailingDot } from '../../net/host.js'
import { scopeOf } from '../../net/scope.js'
import { systemResolver } from '../../node/system-resolver.js'
import { Dns } from '../../protocols/dns.js'
import { closeWith } from '../deadline.js'
import { namesBefore, readSearchSettings, type SearchSettings } from './search-domains.js'

const HOSTS_FILE =
  process.platform === 'win32' ? `${process.env.SystemRoot}\\System32\\drivers\\etc\\hosts` : '/etc/hosts'

// After these answers for one search domain, the system's resolver tries the next one.
const TRY_NEXT_DOMAIN: unknown[] = ['ENOTFOUND', 'ENODATA', 'ESERVFAIL']

// After these answers for the name itself, the system may still know it, from a search domain or a VPN.
const ASK_THE_SYSTEM: unknown[] = ['ENOTFOUND', 'ENODATA', 'ECONNREFUSED', 'ESERVFAIL', 'EREFUSED']

// So many that the caller's time-out ends a look-up, and Node's does not.
const TRIES = 16

type AddressMethod = 'resolve4' | 'resolve6'

/**
 * Finds what `systemResolver` finds, but asks the DNS servers directly where it can. The system's look-ups cannot be
 * cancelled and run only two at a time, so a few names with silent servers would delay all others, and the exit.
 */
export function machineResolver(): Resolver {
  let listed: Promise<Set<string>> | undefined
  let search: Promise<SearchSettings> | undefined

  async function isLocal(name: string): Promise<boolean> {
    const scope = scopeOf([new Dns(name)])
    if (isIP(name) || scope === 'loopback' || scope === 'private') return true
    listed ??= wordsOfHostsFile()
    return (await listed).has(withoutTrailingDot(name).toLowerCase())
  }

  const addressesBy = (method: AddressMethod): Resolver['resolve4'] =>
    abortable(async (name, signal) => {
      if (await isLocal(name)) return systemResolver[method](name)
      search ??= readSearchSettings()
      const found = await firstAnswer(namesBefore(name, await search), method, signal)
      return found ?? askForName(name, method, signal)
    })

  return {
    resolve4: addressesBy('resolve4'),
    resolve6: addressesBy('resolve6'),
    resolveTxt: abortable((name, signal) => cancellable(signal).resolveTxt(name)),
  }
}

const codeOf = (error: unknown): unknown => (error as NodeJS.ErrnoException).code

async function firstAnswer(
  names: string[],
  method: AddressMethod,
  signal?: AbortSignal,
): Promise<string[] | undefined> {
  for (const name of names) {
    try {
      return await addressesOf(name, method, signal)
    } catch (error) {
      if (!TRY_NEXT_DOMAIN.includes(codeOf(error))) break
    }
  }
  return undefined
}

async function askForName(name: string, method: AddressMethod, signal?: AbortSignal): Promise<string[]> {
  try {
    return await addressesOf(name, method, signal)
  } catch (error) {
    if (!ASK_THE_SYSTEM.includes(codeOf(error))) throw error
    // The DNS server's error says more than the system's EAI_AGAIN.
    return systemResolver[method](name).catch(() => Promise.reject(error))
  }
}

/** A name with addresses of only the other family ends the search too. Otherwise IPv4 and IPv6 could find two hosts. */
async function addressesOf(name: string, method: AddressMethod, signal?: AbortSignal): Promise<string[]> {
  try {
    return await cancellable(signal)[method](name)
  } catch (error) {
    if (codeOf(error) !== 'ENODATA') throw error
    await cancellable(signal)[method === 'resolve4' ? 'resolve6' : 'resolve4'](name)
    return []
  }
}

function cancellable(signal: AbortSignal | undefined): Resolver {
  signal?.throwIfAborted()
  const resolver = new dns.Resolver({ tries: TRIES })
  resolver.setServers(dns.getServers())
  if (signal) closeWith(signal, () => resolver.cancel())
  return resolver
}

async function wordsOfHostsFile(): Promise<Set<string>> {
  const text = await readFile(HOSTS_FILE, 'utf8').catch(() => '')
  return new Set(text.replace(/#.*/g, '').toLowerCase().split(/\s+/))
}
