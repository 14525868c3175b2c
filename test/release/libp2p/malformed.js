// Addresses that the format rejects and version 13 reads. An honest node stores and forwards them.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { test } from 'node:test'
import { setTimeout as sleep } from 'node:timers/promises'
import { DIRECTIONS, openStore, start, temporaryFolder } from './sides.js'

// /ip4/127.0.0.1/tcp/1, and after it a truncated value, a padded length, and 130 more components.
const ODD = ['89060561', '89068100', 'dd03'.repeat(130)].map((ending) => `047f000001060001${ending}`)

const oddAddresses = (side) => ODD.map((hex) => side.library.multiaddr(Buffer.from(hex, 'hex')))
const hexOf = (address) => Buffer.from(address.bytes).toString('hex')
const oddAmong = (addresses) => ODD.filter((hex) => addresses.map(hexOf).includes(hex))
const storedIn = (peer) => peer.addresses.map(({ multiaddr }) => multiaddr)

const idOf = (side, node) => side.peerIdFromString(node.peerId.toString())
const dial = (side, node, other) => node.dial(side.library.multiaddr(other.getMultiaddrs()[0].toString()))

/** A node's options take addresses as text, and version 13 has no text for these. */
function announceOdd(side, { components: { addressManager } }) {
  const addresses = [...addressManager.getAddresses(), ...oddAddresses(side)]
  addressManager.getAddresses = () => addresses
}

function startDht(t, side, options) {
  const dht = side.kadDHT({ clientMode: false, peerInfoMapper: side.passthroughMapper })
  return start(t, side, { addresses: { listen: [side.LOOPBACK] }, services: { dht }, ...options })
}

async function routesTo(node, count) {
  const signal = AbortSignal.timeout(30_000)
  while (node.services.dht.routingTable.size < count) await sleep(20, undefined, { signal })
}

for (const [direction, from, to] of DIRECTIONS) {
  test(`a signed record with such addresses passes identify ${direction}`, async (t) => {
    const untrusted = await start(t, from, { addresses: { listen: [from.LOOPBACK] } })
    announceOdd(from, untrusted)

    const node = await start(t, to)
    const identified = once(node, 'peer:identify', { signal: AbortSignal.timeout(30_000) })
    await dial(to, node, untrusted)
    const [{ detail }] = await identified
    assert.deepEqual(oddAmong(detail.signedPeerRecord.addresses), ODD)
    assert.deepEqual(oddAmong(storedIn(await node.peerStore.get(idOf(to, untrusted)))), ODD)
  })

  test(`a DHT lookup gets such addresses ${direction}`, async (t) => {
    const [sought, holder] = [await startDht(t, from), await startDht(t, from)]
    announceOdd(from, sought)
    await dial(from, holder, sought)
    await routesTo(holder, 1)

    // This node may dial only the holder, so everything that it learns about the sought peer comes from the holder.
    const denyDialPeer = (peer) => peer.toString() === sought.peerId.toString()
    const asker = await startDht(t, to, { connectionGater: { denyDialPeer } })
    await dial(to, asker, holder)
    await routesTo(asker, 1)
    const found = await asker.peerRouting.findPeer(idOf(to, sought), { signal: AbortSignal.timeout(30_000) })
    assert.deepEqual(oddAmong(found.multiaddrs), ODD)
  })

  test(`a store with such addresses reopens, and fills the routing table, ${direction}`, async (t) => {
    const neighbour = await startDht(t, from)
    announceOdd(from, neighbour)
    const folder = temporaryFolder(t)
    const before = await startDht(t, from, { datastore: await openStore(from, folder) })
    await dial(from, before, neighbour)
    await routesTo(before, 1)
    await before.peerStore.merge(neighbour.peerId, { tags: { 'kad-peer': { value: 1 } } })
    await before.stop()

    const after = await startDht(t, to, { datastore: await openStore(to, folder) })
    const peers = await after.peerStore.all()
    assert.deepEqual(oddAmong(peers.flatMap(storedIn)), ODD)
    await routesTo(after, 1)
    await after.stop()
  })
}
