import { generateKeyPair } from '@libp2p/crypto/keys'
import { describe, expect, onTestFinished, test } from 'vitest'
import { probe } from '../../src/probe/index.ts'
import { node, pathTo } from '../support/command.js'
import { ED25519 } from '../support/helpers.ts'
import { identityOf } from '../support/identities.js'
import { startNode } from '../support/libp2p.js'
import { authority, said, webCertificate } from './support.ts'

const PLAIN = ['/ip4/127.0.0.1/tcp/0', '/ip4/127.0.0.1/tcp/0/ws']
const SECURE = ['/ip4/127.0.0.1/tcp/0/tls/ws']
const https = webCertificate([[127, 0, 0, 1]])

/** A node's addresses over TCP, ws and wss, without the peer id. */
async function addressesOf(options) {
  const started = await startNode({ ...options, listen: [...PLAIN, ...SECURE], https })
  onTestFinished(() => started.stop())
  const addresses = started.getMultiaddrs().map((address) => `${address}`.replace(/\/p2p\/\w+$/, ''))
  expect(addresses.map((address) => address.split(/tcp\/\d+/)[1]).sort()).toEqual(['', '/tls/ws', '/ws'])
  return { id: `${started.peerId}`, addresses }
}

// js-libp2p cannot start with an ECDSA key, and does not encode one as the specification does. Its handshakes can use ours.
const signerOf = (type, { data, sign }) => ({
  type,
  publicKey: { type, raw: data },
  sign: (bytes) => sign(bytes.subarray()),
})

const privateKeys = {
  Ed25519: await generateKeyPair('Ed25519'),
  secp256k1: await generateKeyPair('secp256k1'),
  RSA: await generateKeyPair('RSA', 2048),
}

describe.each(['Noise', 'TLS'])('by %s', (security) => {
  async function expectVerified(addresses, peerId) {
    for (const address of addresses) {
      const outcome = { status: 'verified', peerId, message: `proved by ${security} that it is ${peerId}` }
      const expiry = address.includes('/tls') && { certificateExpires: '2200-01-01T00:00:00.000Z' }
      const result = await probe(`${address}/p2p/${peerId}`, { ca: authority.cert })
      expect(JSON.parse(JSON.stringify(result))).toEqual({
        ...outcome,
        warnings: [],
        endpoints: [{ ...outcome, ...expiry, address: `${address}/p2p/${peerId}`, milliseconds: expect.any(Number) }],
      })
    }
  }

  test.each(Object.keys(privateKeys))('a node with an %s key is verified over TCP, ws and wss', async (type) => {
    const { id, addresses } = await addressesOf({ security, privateKey: privateKeys[type] })
    await expectVerified(addresses, id)
  })

  test('and one with an ECDSA key', async () => {
    const identity = identityOf('ECDSA')
    const { addresses } = await addressesOf({ security, signer: signerOf('ECDSA', identity) })
    await expectVerified(addresses, identity.id)
  })

  test('an address without an id learns it, and one with another id is wrong', async () => {
    const { id, addresses } = await addressesOf({ security })
    for (const address of addresses) {
      expect(await probe(address, { ca: authority.cert })).toMatchObject({ status: 'verified', peerId: id })
      expect(await probe(`${address}/p2p/${ED25519}`, { ca: authority.cert })).toMatchObject({
        status: 'wrong-peer',
        peerId: id,
        message: `${id} answered, in place of ${ED25519}`,
      })
    }
  })

  test('a node that shows a key that it cannot sign for gets no id', async () => {
    const victim = identityOf()
    const { addresses } = await addressesOf({
      security,
      signer: signerOf('Ed25519', { ...victim, sign: identityOf().sign }),
    })
    for (const address of addresses) {
      const result = await probe(`${address}/p2p/${victim.id}`, { ca: authority.cert })
      expect(said(result)).toBe('wrong-protocol: the signature for its Ed25519 key is wrong')
      expect(JSON.stringify(result)).not.toContain('peerId')
    }
  })

  // Closing TLS from inside its own callback crashed the process.
  test('a program that probes again and again ends by itself', async () => {
    const { addresses } = await addressesOf({ security })
    const input = `
      import { probe } from 'multiaddr-kit/probe'
      for (const address of ${JSON.stringify([addresses, addresses, addresses].flat())}) {
        console.log((await probe(address, { ca: ${JSON.stringify(authority.cert)}, timeout: Infinity })).status)
      }`
    const result = await node(['--input-type=module'], { input, cwd: pathTo('') })
    expect(result).toEqual({ status: 0, stdout: 'verified\n'.repeat(9), stderr: '' })
  })
})
