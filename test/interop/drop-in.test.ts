// Needs: go-node, rust-node, ../release/libp2p
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, describe, expect, test } from 'vitest'
import { CERTHASH, RSA } from '../support/helpers.js'
import { certificateFor } from './support/certificate.js'
import { startStack } from './support/nodes.js'

const certificate = await certificateFor('localhost')
const stacks = { go: startStack('go'), rust: startStack('rust'), dropIn: startStack('drop-in', { certificate }) }
afterAll(() => Promise.all(Object.values(stacks).map(({ stop }) => stop())))

const TRANSPORTS = [
  ['TCP', { listen: ['/ip4/127.0.0.1/tcp/0'] }],
  ['TCP on IPv6', { listen: ['/ip6/::1/tcp/0'] }],
  ['WebSockets', { listen: ['/ip4/127.0.0.1/tcp/0/ws'] }],
  ['secure WebSockets', { listen: ['/ip4/127.0.0.1/tcp/0/tls/ws'], certificate }],
]

const addressOf = ({ listening, id }) => `${listening[0]}/p2p/${id}`

test('js-libp2p runs on the drop-in', () => {
  const manifest = join(stacks.dropIn.folder, 'node_modules/@multiformats/multiaddr/package.json')
  expect(JSON.parse(readFileSync(manifest, 'utf8')).name).toBe('multiaddr-kit-drop-in')
})

describe.each([
  ['go', /^go-node/],
  ['rust', /^rust-libp2p/],
])('%s', (name, agent) => {
  test.each(TRANSPORTS)('connects to and identifies a node on the drop-in over %s', async (_, request) => {
    const js = await stacks.dropIn.node(request)
    const { peer } = await stacks[name].node({ bootstrap: addressOf(js), certificate })
    expect(peer).toEqual({ id: js.id, agent: expect.stringMatching(/^js-libp2p/), advertised: js.listening })
  })

  test.each(TRANSPORTS)('is identified by a node on the drop-in over %s', async (_, request) => {
    const node = await stacks[name].node(request)
    const { peer } = await stacks.dropIn.node({ bootstrap: addressOf(node) })
    expect(peer).toEqual({ id: node.id, agent: expect.stringMatching(agent), advertised: node.listening })
  })

  test.each(['secp256k1', 'rsa'])('is identified by a node on the drop-in when its key is %s', async (key) => {
    const node = await stacks[name].node({ key, listen: ['/ip4/127.0.0.1/tcp/0'] })
    expect((await stacks.dropIn.node({ bootstrap: addressOf(node) })).peer.id).toBe(node.id)
  })

  test('reads the addresses that a node on the drop-in announces, unchanged', async () => {
    const announce = [
      '/dns4/node.test/tcp/443/tls/sni/other.test/ws',
      '/dnsaddr/node.test',
      '/ip6/::1/udp/4001/quic-v1',
      `/ip4/127.0.0.1/udp/4001/webrtc-direct/certhash/${CERTHASH}`,
      `/ip4/127.0.0.1/tcp/4001/p2p/${RSA}/p2p-circuit`,
    ]
    const js = await stacks.dropIn.node({ listen: ['/ip4/127.0.0.1/tcp/0'], announce })
    const { peer } = await stacks[name].node({ bootstrap: addressOf(js) })
    expect(peer.advertised.sort()).toEqual(announce.sort())
  })
})
