// Needs: go-node, rust-node, ../release/libp2p
import { once } from 'node:events'
import { createServer } from 'node:net'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { diagnose, withPeerId } from '../support/kit.js'
import { announced, fillerFor, halfRead, refused, working } from '../support/stack-examples.js'
import { certificateFor } from './support/certificate.js'
import { mistakesFor } from './support/mistakes.js'
import { startStack } from './support/nodes.js'
import { serveNames } from './support/resolver.js'

const IP = '/ip4/127.0.0.1'
const IP6 = '/ip6/::1'

const certificate = await certificateFor('node.test')
const stacks = { go: startStack('go'), rust: startStack('rust'), js: startStack('js', { certificate }) }
afterAll(() => Promise.all(Object.values(stacks).map(({ stop }) => stop())))

let fill

beforeAll(async () => {
  const overTcp = ['tcp/4001', 'tcp/80/ws', 'tcp/443/tls/ws']
  const overUdp = ['udp/4001/quic-v1', 'udp/4001/quic-v1/webtransport', 'udp/4002/webrtc-direct']
  const listen = [IP, IP6].flatMap((host) => [...overTcp, ...overUdp].map((rest) => `${host}/${rest}`))
  const peer = await stacks.go.node({ listen, certificate, relay: true })
  const address = `${IP}/tcp/4001/p2p/${peer.id}`
  const relayed = await stacks.js.node({ listen: [`${address}/p2p-circuit`] })
  const [webtransport, webrtc] = ['/webtransport/', '/webrtc-direct/'].map((name) =>
    peer.listening.find((each) => each.startsWith(IP) && each.includes(name)),
  )
  const { folder } = stacks.go
  fill = fillerFor({ peer: peer.id, far: relayed.id, webtransport, webrtc, folder })

  const socket = createServer().listen(`${folder}/open.sock`)
  await once(socket, 'listening')
  const stopNames = await serveNames({
    'node.test': { A: ['127.0.0.1'] },
    'six.test': { AAAA: ['::1'] },
    '_dnsaddr.node.test': { TXT: [`dnsaddr=${address}`] },
  })
  return () => Promise.all([stopNames(), socket.close()])
})

const visit = (visitor, { listening: [address], id }) =>
  stacks[visitor].node({ bootstrap: `${withPeerId(address, id)}`, certificate })

async function announcedTo(visitor, target, address) {
  const node = await stacks[target].node({ listen: [`${IP}/tcp/0`], announce: [address] })
  const { peer } = await visit(visitor, node)
  return peer.advertised.filter((each) => each !== node.listening[0]).map((each) => each.replace(`/p2p/${node.id}`, ''))
}

/** Each function gives an address to a real node for one use. It rejects with a `Refusal` if the node refuses. */
const USES = {
  async listen(target, address) {
    const node = await stacks[target].node({ listen: [address], certificate })
    // Go cannot dial an address with a zone, and loopback does not need one.
    const listening = node.listening.map((each) => each.replace('/ip6zone/lo', ''))
    expect((await visit('go', { ...node, listening })).peer.id).toBe(node.id)
    return node.listening
  },
  async bootstrap(target, address) {
    const { peer } = await stacks[target].node({ bootstrap: address, certificate })
    expect(peer.id).toBe(fill(address.includes(fill('FAR')) ? 'FAR' : 'PEER'))
  },
  async announce(target, address) {
    expect(await announcedTo(target, target, address)).toEqual([address])
  },
  async filter(target, address) {
    const [inside, outside] = address.includes('::1') ? [IP6, IP] : [IP, IP6]
    const nodeOn = (host) => stacks[target].node({ listen: [`${host}/tcp/0`], filter: [address] })
    await visit('rust', await nodeOn(outside))
    await expect(visit('rust', await nodeOn(inside))).rejects.toMatchObject(REFUSAL)
  },
  socket: (target, address) => stacks[target].node(target === 'go' ? { socket: address } : { listen: [address] }),
}

// A timeout would not prove that the node refused the address.
const REFUSAL = { name: 'Refusal', message: expect.not.stringMatching(/timeout|deadline|elapsed/i) }

describe('an address with an error is refused, and works once it is fixed', () => {
  test.for(refused)('$use in $target: $example', async ({ use, role, target, rule, example, corrected }) => {
    await expect(USES[use](target, fill(example))).rejects.toMatchObject(REFUSAL)
    const { fix } = diagnose(fill(example), { role, target }).find((finding) => finding.rule === rule)
    await USES[use](target, fix ?? fill(corrected))
  })
})

describe('an address without an error works', () => {
  test.for(working)('$use in $target: $example', ({ use, target, example }) => USES[use](target, fill(example)))
})

describe('a node does not fix a reported address before announcing it', () => {
  test.for(announced)('$target announces $example', async ({ target, example, told }) => {
    expect(await announcedTo('rust', target, example)).toEqual([told])
  })
})

describe('if a node starts despite an error, it ignores part of the address', () => {
  test.for(halfRead)('$target listens on $listener for $example', async ({ target, example, listener }) => {
    expect(await USES.listen(target, example)).toEqual([listener])
  })
})

test('the fix of plus-in-path keeps the plus', async () => {
  const [{ fix }] = diagnose('/dns4/node.test/https/http-path/a+b', { target: 'go' })
  expect(await announcedTo('rust', 'go', fix)).toEqual(['/dns4/node.test/https/http-path/a+b'])
})

test('an announced address needs no certhashes, because Go adds them', async () => {
  const address = '/dns4/node.test/udp/4003/quic-v1/webtransport'
  expect(diagnose(address, { role: 'announce', target: 'go' })).toEqual([])
  const listen = [`${IP}/tcp/4003`, `${IP}/udp/4003/quic-v1/webtransport`]
  const { id } = await stacks.go.node({ listen, announce: [address] })
  const { peer } = await visit('go', { listening: listen, id })
  expect(peer.advertised).toEqual([expect.stringContaining(`${address}/certhash/`)])
})

describe.for(['listen', 'bootstrap'])('with a component dropped, doubled, moved or added, to %s', (role) => {
  /** The result of using an address, without ports and certhashes, which vary. Undefined if the node refuses it. */
  async function outcomeOf(target, address) {
    try {
      return `${await USES[role](target, address)}`.replace(/(?<=tcp\/|udp\/)\d+|\/certhash\/[^/]+/g, '')
    } catch (error) {
      expect(error).toMatchObject(REFUSAL)
      return undefined
    }
  }

  test.for(Object.keys(stacks))('%s refuses or misreads exactly the addresses with errors', async (target) => {
    const wrong = []
    for (const address of mistakesFor(role, target)) {
      const findings = diagnose(fill(address), { role, target })
      const error = findings.find(({ severity }) => severity === 'error')
      if (findings.length > 0 && !error) continue
      const outcome = await outcomeOf(target, fill(address))
      if (outcome === undefined) {
        if (!error) wrong.push(`missed: ${address}`)
      } else if (error && (!error.fix || outcome === (await outcomeOf(target, error.fix)))) {
        wrong.push(`false ${error.rule}: ${address}`)
      }
    }
    expect(wrong).toEqual([])
  })
})
