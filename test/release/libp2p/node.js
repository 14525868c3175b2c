// A libp2p node from this folder's packages. It does not import multiaddr-kit: an override installs that underneath.
import './polyfills.js'
import { noise } from '@chainsafe/libp2p-noise'
import { yamux } from '@chainsafe/libp2p-yamux'
import { circuitRelayTransport } from '@libp2p/circuit-relay-v2'
import { identify } from '@libp2p/identify'
import { memory } from '@libp2p/memory'
import { ping } from '@libp2p/ping'
import { tcp } from '@libp2p/tcp'
import { webSockets } from '@libp2p/websockets'
import { createLibp2p } from 'libp2p'

export { peerIdFromString } from '@libp2p/peer-id'
export * as library from '@multiformats/multiaddr'
export { FsDatastore } from 'datastore-fs'

export const LOOPBACK = '/ip4/127.0.0.1/tcp/0'

export function createNode({ services, ...options } = {}) {
  return createLibp2p({
    transports: [tcp(), webSockets(), memory(), circuitRelayTransport()],
    connectionEncrypters: [noise()],
    streamMuxers: [yamux()],
    services: { identify: identify(), ping: ping(), ...services },
    ...options,
  })
}
