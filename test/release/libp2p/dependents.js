// More of this folder's packages, for the tests beside version 13. They do not import multiaddr-kit either.
import './polyfills.js'

export { Discv5 } from '@chainsafe/discv5'
export { ENR, SignableENR } from '@chainsafe/enr'
export { generateKeyPair } from '@libp2p/crypto/keys'
export { kadDHT, passthroughMapper } from '@libp2p/kad-dht'
export * from './node.js'
