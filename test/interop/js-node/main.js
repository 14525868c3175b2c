// Starts a js-libp2p node for each line of JSON on standard input, and answers with a line.
// Both are described in ../support/nodes.js, which runs this file inside a copy of test/release/libp2p.
import { createInterface } from 'node:readline'
import { bootstrap } from '@libp2p/bootstrap'
import { circuitRelayTransport } from '@libp2p/circuit-relay-v2'
import { tcp } from '@libp2p/tcp'
import { webSockets } from '@libp2p/websockets'
import { WebSocket } from 'ws'
import { createNode, library } from './node.js'

// Like the platform's WebSocket, this delivers `open` first. Go sends a message at once, which would otherwise be lost.
globalThis.WebSocket = class extends WebSocket {
  constructor(url) {
    super(url, { allowSynchronousEvents: false })
  }
}

function assertReadable(text) {
  try {
    library.multiaddr(text).bytes
  } catch (error) {
    throw new Error(`unreadable: ${error.message}`)
  }
}

async function start({ listen = [], announce = [], filter = [], bootstrap: address, certificate }) {
  for (const text of [listen, announce, filter, address ?? []].flat()) assertReadable(text)
  const https = certificate && { cert: certificate, key: certificate }
  const node = await createNode({
    addresses: { listen, announce },
    connectionManager: { deny: filter, inboundConnectionThreshold: Infinity },
    transports: [tcp(), webSockets({ https }), circuitRelayTransport()],
  })
  const listening = node.components.transportManager.getAddrs().map(String)
  return { id: `${node.peerId}`, listening, peer: address === undefined ? undefined : await identify(node, address) }
}

/** Takes the steps of @libp2p/bootstrap one by one, since on its own it only logs a failure. */
async function identify(node, address) {
  const [peer] = bootstrap({ list: [address] })(node.components).list
  if (!peer) throw new Error('dropped from the bootstrap list')
  await node.peerStore.merge(peer.id, { multiaddrs: peer.multiaddrs })
  const signal = AbortSignal.timeout(20_000)
  const identified = Promise.withResolvers()
  node.addEventListener('peer:identify', ({ detail }) => detail.peerId.equals(peer.id) && identified.resolve(detail))
  await node.dial(peer.id, { signal })
  signal.addEventListener('abort', () => identified.reject(signal.reason))
  const { peerId, agentVersion, listenAddrs } = await identified.promise
  return { id: `${peerId}`, agent: agentVersion, advertised: listenAddrs.map(String) }
}

for await (const line of createInterface(process.stdin)) {
  console.log(JSON.stringify(await start(JSON.parse(line)).catch((error) => ({ error: `${error.message || error}` }))))
}
process.exit()
