// What one does without the probe: the least js-libp2p node that can dial the address and verify its peer id.
import '../../test/release/libp2p/polyfills.js'
import { noise } from '@chainsafe/libp2p-noise'
import { tcp } from '@libp2p/tcp'
import { multiaddr } from '@multiformats/multiaddr'
import { createLibp2p } from 'libp2p'

const node = await createLibp2p({ transports: [tcp()], connectionEncrypters: [noise()] })
const { remoteAddr } = await node.dial(multiaddr(process.argv[2]))
console.log(`verified ${remoteAddr}`)
process.exit()
