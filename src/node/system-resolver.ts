import { lookup, resolveTxt } from 'node:dns/promises'
import type { Resolver } from '../dns/lookups.js'

async function lookUpAll(name: string, family: 4 | 6): Promise<string[]> {
  return (await lookup(name, { family, all: true })).map(({ address }) => address)
}

/**
 * A resolver for `resolve` that looks up host names through the operating system, so the hosts file applies.
 * TXT records come from DNS.
 */
export const systemResolver: Resolver = {
  resolve4: (name) => lookUpAll(name, 4),
  resolve6: (name) => lookUpAll(name, 6),
  resolveTxt: (name) => resolveTxt(name),
}
