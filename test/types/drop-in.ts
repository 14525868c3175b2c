// A program written for @multiformats/multiaddr, and the two packages side by side.
import * as theirs from '@multiformats/multiaddr'
import {
  CODE_P2P,
  type Component,
  isMultiaddr,
  type Multiaddr,
  type MultiaddrInput,
  multiaddr,
  type ProtocolCodec,
  registry,
  V,
} from 'multiaddr-kit'

export function withoutPeer(input: MultiaddrInput): Multiaddr {
  const components: Component[] = multiaddr(input).getComponents()
  for (const component of components) delete component.bytes
  return multiaddr(components.filter(({ code }) => code !== CODE_P2P))
    .encapsulate('/ws')
    .decapsulate(multiaddr('/ws'))
    .decapsulateCode(CODE_P2P)
}

export const bytesOf = (value: unknown): Uint8Array | undefined => (isMultiaddr(value) ? value.bytes : undefined)

const codec: ProtocolCodec = { code: 0x300001, name: 'service', size: V, validate: (value) => void value.length }
registry.addProtocol(codec)
theirs.registry.addProtocol(registry.getProtocol('service'))
registry.addProtocol(theirs.registry.getProtocol('service'))

export const ourAddress: theirs.Multiaddr = multiaddr()
export const ourComponents: theirs.Component[] = multiaddr().getComponents()
export const theirComponents: Component[] = theirs.multiaddr().getComponents()
export const theirInput = (input: theirs.MultiaddrInput): Multiaddr => multiaddr(input)

// The type is structural, as version 13's is, so mapped types of it are still addresses.
export const fromReadonly = (address: Readonly<Multiaddr>): Multiaddr => address
export const fromPicked = (address: Pick<Multiaddr, keyof Multiaddr>): Multiaddr => address
export const frozen: Multiaddr = Object.freeze(multiaddr())
export const mixed: boolean = multiaddr().encapsulate(theirs.multiaddr()).equals(theirs.multiaddr())
