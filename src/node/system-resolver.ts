import { lookup, resolveTxt } from 'node:dns/promises'
import type { Resolver } from '../dns/lookups.js'

async function addressesOf(name: string, family: 4 | 6): Promise<string[]> {
  return (await lookup(name, { family, all: true })).map(({ address }) => address)
}

/** Resolves host names as other programs on this machine do, hosts file included. TXT records come from DNS. */
export const systemResolver: Resolver = {
  resolve4: (name) => addressesOf(name, 4),
  resolve6: (name) => addressesOf(name, 6),
  resolveTxt: (name) => resolveTxt(name),
}
