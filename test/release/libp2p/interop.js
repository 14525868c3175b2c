// Nodes on the real version 13 and on the drop-in.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { test } from 'node:test'
import { DIRECTIONS, dropIn, openStore, real, start, temporaryFolder } from './sides.js'

const PEER = '12D3KooWMPm5tc8Wi1s719poRMPSYZyg86xxVSeQcxw3XkQddiRF'
const OTHER_PEER = 'QmWNkPsvrcqE1Y5qJPts3iHk641a5Yut3oN6WiH65cpif1'

// These are announced and stored, and never dialled.
const GOOD = ['/ip4/127.0.0.1/tcp/1', '/ip4/127.0.0.1/tcp/2/ws/http-path/chat']
const MALFORMED = ['/ip4/127.0.0.1/udp/3/webrtc-direct/certhash/uEiD7WBkp', '/dns4/a b.invalid/tcp/4', '/garlic32/abc']

const describe = (address) => `${address} ${Buffer.from(address.bytes).toString('hex')}`
const asVersion13Has = (texts) => texts.map((text) => describe(real.library.multiaddr(text))).sort()
const addressesOf = (peer) => peer.addresses.map(({ multiaddr }) => describe(multiaddr)).sort()

/** What `dialler` has stored about a node that announces the addresses above, once each has identified the other. */
async function meet(t, listening, dialling, diallerOptions) {
  const addresses = { listen: [listening.LOOPBACK], appendAnnounce: [...GOOD, ...MALFORMED] }
  const listener = await start(t, listening, { addresses })
  const dialler = await start(t, dialling, diallerOptions)
  const signal = AbortSignal.timeout(30_000)
  const identified = Promise.all([listener, dialler].map((node) => once(node, 'peer:identify', { signal })))
  const socket = listener.getMultiaddrs()[0].decapsulateCode(421).toString()
  assert.match(socket, /^\/ip4\/127\.0\.0\.1\/tcp\/\d{4,5}$/)
  await dialler.dial(dialling.library.multiaddr(socket))
  await identified
  const stored = addressesOf(await dialler.peerStore.get(dialling.peerIdFromString(listener.peerId.toString())))
  return stored.filter((address) => !address.startsWith(`${socket} `))
}

test('one side is the real package, and the other is not', () => {
  assert.deepEqual(['Registry' in real.library, 'Registry' in dropIn.library], [false, true])
})

for (const [direction, from, to] of DIRECTIONS) {
  test(`identify carries every address unchanged ${direction}`, async (t) => {
    assert.deepEqual(await meet(t, from, to), asVersion13Has([...GOOD, ...MALFORMED]))
  })

  test(`a datastore reopens with every address ${direction}`, async (t) => {
    const folder = temporaryFolder(t)
    async function withStore(side, action) {
      const node = await side.createNode({ datastore: await openStore(side, folder), start: false })
      const add = (id, texts) =>
        node.peerStore.merge(side.peerIdFromString(id), {
          multiaddrs: texts.map((text) => side.library.multiaddr(text)),
        })
      await action?.(add)
      return Object.fromEntries((await node.peerStore.all()).map((peer) => [peer.id, addressesOf(peer)]))
    }

    const written = await withStore(from, (add) =>
      Promise.all([add(PEER, [...GOOD, ...MALFORMED]), add(OTHER_PEER, GOOD)]),
    )
    assert.deepEqual(written, { [PEER]: asVersion13Has([...GOOD, ...MALFORMED]), [OTHER_PEER]: asVersion13Has(GOOD) })
    assert.deepEqual(await withStore(to), written)

    const added = '/ip4/127.0.0.1/tcp/5/ws/http-path/a%2Fb'
    const merged = await withStore(to, (add) => add(PEER, [added]))
    assert.deepEqual(merged, { ...written, [PEER]: asVersion13Has([...GOOD, ...MALFORMED, added]) })
    assert.deepEqual(await withStore(from), merged)
  })
}

test('Registry.standard, as an address filter, keeps only the malformed addresses out', async (t) => {
  const { Multiaddr, Registry } = dropIn.library
  const filterMultiaddrForPeer = (_, address) => Multiaddr.tryFrom(address, Registry.standard) !== undefined
  assert.deepEqual(await meet(t, real, dropIn, { connectionGater: { filterMultiaddrForPeer } }), asVersion13Has(GOOD))
})
