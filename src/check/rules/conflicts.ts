import { Multiaddr } from '../../multiaddr.js'
import type { Registry } from '../../protocols/registry.js'
import { type Part, type Problem, partNamed, partsOf } from './rule.js'
import { IPS, STARS } from './vocabulary.js'

// What only several addresses show. The problem is on the later one, and names the line of the other.

/** A valid address, and where it is in its file. */
export interface Listed {
  readonly text: string
  readonly offset: number
  readonly registry: Registry
}

/** Longer lists are data, not settings, and remembering them would take their size in memory. */
const MAX_COMPARED = 10_000

/** The peer id that ends an address, as written and in its one canonical form. */
function finalPeer({ text, registry }: Listed): { part: Part; id: string } | undefined {
  if (!text.includes('/p2p/') && !text.includes('/ipfs/')) return undefined
  const part = partsOf(text, registry).at(-1)
  const id = part?.name === 'p2p' && canonical(`/p2p/${part.value.text}`, registry)
  return part && id ? { part, id } : undefined
}

const canonical = (text: string, registry: Registry): string | undefined =>
  Multiaddr.tryFrom(text, registry)?.toString()

/** The endpoints of one list, each with the first peer id that it was given. */
export class Endpoints {
  readonly #first = new Map<string, { id: string; offset: number }>()
  #count = 0

  /** `isRefused` is for a program that stops at this, whatever the endpoint. */
  conflictOf(address: Listed, isRefused: boolean): Problem | undefined {
    this.#count++
    const peer = this.#count <= MAX_COMPARED ? finalPeer(address) : undefined
    const endpoint = peer && canonical(address.text.slice(0, peer.part.start), address.registry)
    if (!peer || !endpoint || (!isRefused && leadsToManyPeers(endpoint))) return undefined

    const first = this.#first.get(endpoint)
    if (!first) this.#first.set(endpoint, { id: peer.id, offset: address.offset })
    if (!first || first.id === peer.id) return undefined
    const consequence = isRefused ? 'the node refuses to start' : 'only one of them can answer'
    return {
      severity: isRefused ? 'error' : 'warning',
      rule: 'conflicting-peer-ids',
      message: `${consequence}: this endpoint has another peer id`,
      span: peer.part.value,
      otherOffset: first.offset,
    }
  }
}

function leadsToManyPeers(endpoint: string): boolean {
  const names = endpoint.split('/')
  return (
    endpoint === '/' || ['dnsaddr', 'p2p-circuit', 'p2p-webrtc-direct', ...STARS].some((name) => names.includes(name))
  )
}

interface Binding {
  readonly server: string
  readonly family: string
  readonly ip: string
  readonly port: number
  readonly offset: number
}

const MAX_BINDINGS = 1000

/** The TCP ports that the servers of one config listen on. */
export class Ports {
  readonly #bindings: Binding[] = []

  conflictOf({ text, offset, registry }: Listed, server: string): Problem | undefined {
    const parts = partsOf(text, registry)
    const [host, port] = parts
    if (!host || !IPS.includes(host.name) || port?.name !== 'tcp' || partNamed(parts, 'p2p-circuit')) return undefined
    const ip = canonical(text.slice(0, host.end), registry) ?? ''
    const binding = { server, family: host.name, ip, port: Number(port.value.text), offset }
    const other = this.#bindings.find((earlier) => collide(earlier, binding))
    if (this.#bindings.length < MAX_BINDINGS) this.#bindings.push(binding)
    if (!other) return undefined
    return {
      rule: 'port-conflict',
      message: `${server} cannot listen on TCP port ${binding.port}, which is given to ${other.server}`,
      span: port.value,
      otherOffset: other.offset,
    }
  }
}

const WILDCARDS = ['/ip4/0.0.0.0', '/ip6/::']

/** Port 0 is any free one. Go listens on each family alone, so /ip6/:: leaves IPv4 free. */
function collide(a: Binding, b: Binding): boolean {
  if (a.server === b.server || a.port !== b.port || a.port === 0 || a.family !== b.family) return false
  return a.ip === b.ip || WILDCARDS.includes(a.ip) || WILDCARDS.includes(b.ip)
}

/** For an address that is listed under a peer's id, as in Kubo's Peering. */
export function conflictWithId(address: Listed, id: { text: string; offset: number }): Problem | undefined {
  const peer = finalPeer(address)
  const expected = canonical(`/p2p/${id.text}`, address.registry)
  if (!peer || !expected || peer.id === expected) return undefined
  return {
    rule: 'peering-id',
    message: 'this peer id differs from the ID',
    span: peer.part.value,
    otherOffset: id.offset,
  }
}
