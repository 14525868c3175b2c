// A node that knows 1,500 peers of 10 addresses. It listens on nothing and dials nothing.
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { mix } from '../mix.mjs'

const PEERS = 1500
const ADDRESSES = 10

const { createNode, library, peerIdFromString } = await import(pathToFileURL(join(process.argv[2], 'node.js')))
const node = await createNode()

// `isDialable` would look a dnsaddr up. Identify sends addresses as bytes, and without the peer's own id.
const texts = mix(2 * PEERS * ADDRESSES).filter((text) => !text.startsWith('/dnsaddr'))
const ids = texts.flatMap((text) => /\/p2p\/(\w+)$/.exec(text)?.[1] ?? []).slice(0, PEERS)
const announced = ids.map((id, i) => ({
  id: peerIdFromString(id),
  addresses: texts
    .slice(i * ADDRESSES, (i + 1) * ADDRESSES)
    .map((text) => Uint8Array.from(library.multiaddr(text.replace(/\/p2p\/\w+$/, '')).bytes)),
}))
texts.length = 0

async function milliseconds(work) {
  const start = performance.now()
  await work()
  return performance.now() - start
}

let peers
const figures = {
  'merge (ms)': await milliseconds(async () => {
    for (const { id, addresses } of announced) {
      await node.peerStore.merge(id, { multiaddrs: addresses.map((bytes) => library.multiaddr(bytes)) })
    }
  }),
  'all (ms)': await milliseconds(async () => {
    peers = await node.peerStore.all()
  }),
  'isDialable (ms)': await milliseconds(async () => {
    for (const { addresses } of peers) await node.isDialable(addresses.map(({ multiaddr }) => multiaddr))
  }),
}
gc()
const { heapUsed, arrayBuffers } = process.memoryUsage()
if (peers.length < PEERS) throw new Error(`only ${peers.length} peers were stored`)
console.log(JSON.stringify({ ...figures, 'heap (MB)': (heapUsed + arrayBuffers) / 1e6 }))
await node.stop()
