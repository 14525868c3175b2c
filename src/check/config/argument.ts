import { Multiaddr } from '../../multiaddr.js'
import type { Registry } from '../../protocols/registry.js'
import { candidatesIn } from '../readers/candidates.js'
import { HOST_PORT, URL_START } from '../rules/notation.js'

/** Whether an argument of the command was meant as an address, mistakes and all, and not as a file's name. */
export function looksLikeAddress(argument: string, registry: Registry): boolean {
  if (argument === '') return false
  if (URL_START.test(argument) || HOST_PORT.test(argument) || Multiaddr.tryFrom(argument, registry)) return true
  return /^\/(tcp|udp|p2p|ip[46]|dns[46])(\/|$)/.test(argument) || !candidatesIn(argument, registry).next().done
}
