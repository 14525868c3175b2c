import { Multiaddr } from '../../multiaddr.js'
import type { Registry } from '../../protocols/registry.js'
import type { Group, Occurrence } from '../locate/occurrence.js'
import { partNamed, partsOf } from '../rules/parts.js'
import type { Problem } from '../rules/rule.js'
import { IPS, STARS } from '../rules/vocabulary.js'

// Conflicts between two addresses. The problem is reported on the later address, and names the line of the earlier one.

/** Longer lists are data, not settings, and remembering them would take their size in memory. */
const MAX_COMPARED = 10_000
const MAX_BINDINGS = 1000

const WILDCARDS = ['/ip4/0.0.0.0', '/ip6/::']
const LEAD_TO_MANY_PEERS = ['dnsaddr', 'p2p-circuit', 'p2p-webrtc-direct', ...STARS]

interface List {
  readonly texts: string[]
  /** Each endpoint, with the first peer id that it was given. */
  readonly endpoints: Map<string, { id: string; otherOffset: number }>
  /** The canonical texts. They are made when a fix first needs them. */
  members?: Set<string>
}

type Listener = { server: string; family: string; ip: string; port: number; otherOffset: number }

const canonical = (text: string, registry: Registry): string => Multiaddr.tryFrom(text, registry)?.toString() ?? text

/** Remembers the addresses of one file, to compare later addresses and fixes with them. */
export class Lists {
  readonly #lists = new WeakMap<Group, List>()
  readonly #bindings = new WeakMap<object, Listener[]>()

  #listOf(group: Group): List {
    if (!this.#lists.has(group)) this.#lists.set(group, { texts: [], endpoints: new Map() })
    return this.#lists.get(group) as List
  }

  /** Remembers an occurrence, and returns its conflict with an earlier one. Only valid addresses are compared. */
  add(occurrence: Occurrence, isValid: boolean, registry: Registry): Problem | undefined {
    const { value, group, use } = occurrence
    const { texts } = this.#listOf(group)
    if (texts.length === MAX_COMPARED) return undefined
    texts.push(value.text)
    if (!isValid || group.isConditional) return undefined
    if (use.slot?.server && group.config) return this.#portConflict(occurrence, use.slot.server, group.config, registry)
    return value.text.includes('/p2p/') || value.text.includes('/ipfs/')
      ? this.#peerConflict(occurrence, registry)
      : undefined
  }

  /** Whether a fixed address is not in its list yet. After this call, it counts as a member. */
  admits({ value, group }: Occurrence, fixed: string, registry: Registry): boolean {
    const list = this.#listOf(group)
    list.members ??= new Set(list.texts.map((text) => canonical(text, registry)))
    const result = canonical(fixed, registry)
    const isNew = !list.members.has(result) || result === canonical(value.text, registry)
    list.members.add(result)
    return isNew
  }

  #peerConflict({ value, group, use }: Occurrence, registry: Registry): Problem | undefined {
    const peer = partsOf(value.text, registry).at(-1)
    if (peer?.name !== 'p2p') return undefined
    const span = peer.value
    const id = canonical(`/p2p/${span.text}`, registry)
    if (use.slot?.belongsToId && group.id) {
      const expected = Multiaddr.tryFrom(`/p2p/${group.id.text}`, registry)?.toString() ?? id
      const message = 'this peer id differs from the ID'
      return expected === id ? undefined : { rule: 'peering-id', span, message, otherOffset: group.id.placeOf(0).start }
    }

    const rule = 'conflicting-peer-ids'
    const isRefused = use.slot?.refuses?.includes(rule)
    const endpoint = canonical(value.text.slice(0, peer.start), registry)
    const isShared = peer.start === 0 || endpoint.split('/').some((name) => LEAD_TO_MANY_PEERS.includes(name))
    const { endpoints } = this.#listOf(group)
    const first = endpoints.get(endpoint) ?? { id, otherOffset: value.placeOf(0).start }
    endpoints.set(endpoint, first)
    if (first.id === id || (isShared && !isRefused)) return undefined
    const consequence = isRefused ? 'the node refuses to start' : 'only one of the two peers can answer'
    const message = `${consequence}: this endpoint is also listed with another peer id`
    return { rule, severity: isRefused ? 'error' : 'warning', span, message, otherOffset: first.otherOffset }
  }

  #portConflict({ value }: Occurrence, server: string, config: object, registry: Registry): Problem | undefined {
    const parts = partsOf(value.text, registry)
    const [host, tcp] = parts
    if (!host || !IPS.includes(host.name) || tcp?.name !== 'tcp' || partNamed(parts, 'p2p-circuit')) return undefined
    const [ip, port] = [canonical(value.text.slice(0, host.end), registry), Number(tcp.value.text)]
    const binding = { server, family: host.name, ip, port, otherOffset: value.placeOf(0).start }
    const bindings = this.#bindings.get(config) ?? []
    const other = bindings.find((earlier) => collide(earlier, binding))
    if (bindings.length < MAX_BINDINGS) this.#bindings.set(config, [...bindings, binding])
    const message = `${server} cannot listen on TCP port ${port}, because that port is used by ${other?.server}`
    return other && { rule: 'port-conflict', span: tcp.value, message, otherOffset: other.otherOffset }
  }
}

/** Port 0 is any free port. Go listens on each IP family separately, so /ip6/:: leaves IPv4 free. */
function collide(a: Listener, b: Listener): boolean {
  if (a.server === b.server || a.port !== b.port || a.port === 0 || a.family !== b.family) return false
  return a.ip === b.ip || WILDCARDS.includes(a.ip) || WILDCARDS.includes(b.ip)
}
