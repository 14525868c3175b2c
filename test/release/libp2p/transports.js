// js-libp2p's transports and related packages, on whichever package is installed as @multiformats/multiaddr.
import assert from 'node:assert/strict'
import { resolve } from 'node:path'
import { test } from 'node:test'
import { circuitRelayServer } from '@libp2p/circuit-relay-v2'
import { multiaddr } from '@multiformats/multiaddr'
import { Circuit, QUIC_V1, TCP, WebSocketsSecure } from '@multiformats/multiaddr-matcher'
import { multiaddrToUri } from '@multiformats/multiaddr-to-uri'
import { createNode, LOOPBACK } from './node.js'

async function start(t, listen, services = {}) {
  const node = await createNode({ addresses: { listen }, services })
  t.after(() => node.stop())
  return node
}

async function pingAt(t, listener, address) {
  const dialler = await start(t, [])
  const connection = await dialler.dial(multiaddr(address.toString()))
  assert.ok(connection.remotePeer.equals(listener.peerId))
  assert.ok((await dialler.services.ping.ping(address)) >= 0)

  const { addresses } = await dialler.peerStore.get(listener.peerId)
  const withoutPeer = (found) => found.toString().replace(`/p2p/${listener.peerId}`, '')
  assert.ok(addresses.map((stored) => withoutPeer(stored.multiaddr)).includes(withoutPeer(address)))
}

for (const [transport, listen] of Object.entries({
  TCP: LOOPBACK,
  WebSocket: `${LOOPBACK}/ws`,
  'a Unix socket': `/unix/${encodeURIComponent(resolve('node.sock'))}`,
  memory: '/memory/node-a',
})) {
  test(`ping over ${transport}`, async (t) => {
    const listener = await start(t, [listen])
    await pingAt(t, listener, listener.getMultiaddrs()[0])
  })
}

test('ping over a circuit relay', async (t) => {
  const relay = await start(t, [LOOPBACK], { relay: circuitRelayServer() })
  const listener = await start(t, [`${relay.getMultiaddrs()[0]}/p2p-circuit`])
  const address = listener.getMultiaddrs().find((candidate) => Circuit.exactMatch(candidate))
  assert.equal(address.peerId, listener.peerId.toString())
  await pingAt(t, listener, address)
})

test('multiaddr-matcher', () => {
  assert.ok(TCP.exactMatch(multiaddr('/ip4/192.0.2.1/tcp/1')))
  assert.ok(QUIC_V1.exactMatch(multiaddr('/ip6/2001:db8::1/udp/1/quic-v1')))
  assert.ok(WebSocketsSecure.exactMatch(multiaddr('/ip4/192.0.2.1/tcp/1/tls/sni/example.com/ws')))
  assert.ok(!TCP.matches(multiaddr('/ip4/192.0.2.1/udp/1')))
})

test('multiaddr-to-uri', () => {
  assert.equal(multiaddrToUri(multiaddr('/dns/example.com/tcp/8443/tls/ws')), 'wss://example.com:8443')
  assert.equal(multiaddrToUri('/dns/example.com/tcp/443/https/http-path/a%2Fb'), 'https://example.com/a/b')
})
