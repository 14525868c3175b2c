import { createHash, createPrivateKey, createPublicKey, X509Certificate } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { peerIdOfCertificate } from '../../src/probe/identity/certificate.ts'
import { probe } from '../../src/probe/index.ts'
import { pathTo } from '../support/command.js'
import {
  certificateOf,
  encodeKey,
  extension,
  field,
  identityOf,
  KEY_TYPES,
  libp2pCertificate,
  libp2pExtension,
  noisePayload,
  noiseResponder,
  signedKey,
} from '../support/identities.js'
import { afterNoiseStarts, noiseAs, noiseWith, selecting, tlsWith } from '../support/stand-ins.js'
import { authority, said, tcpServer } from './support.ts'

const identities = Object.fromEntries(KEY_TYPES.map((type) => [type, identityOf(type)]))
const peer = identities.Ed25519

const probeOf = async (behaviour) => probe((await tcpServer(behaviour)).address)

async function expectRefused(behaviour, message) {
  const result = await probeOf(behaviour)
  expect(said(result)).toBe(`wrong-protocol: ${message}`)
  expect(JSON.stringify(result)).not.toContain('peerId')
}

const expectVerified = async (behaviour, { id } = peer) =>
  expect(await probeOf(behaviour)).toMatchObject({ status: 'verified', peerId: id })

describe.each([
  ['Noise', noiseAs],
  ['TLS', (identity) => tlsWith(libp2pCertificate(identity))],
])('keys, by %s', (_, as) => {
  describe.each(Object.entries(identities))('%s', (type, identity) => {
    const wrong = `the signature for its ${type} key is wrong`

    test('is verified', () => expectVerified(as(identity), identity))

    test.each([
      ["another key's signature", identityOf(type, type === 'RSA' ? { modulusLength: 1024 } : {}).sign],
      ['a signature of something else', (message) => identity.sign(message.subarray(1))],
      ['a signature that is cut off', (message) => identity.sign(message).subarray(0, -1)],
      ['an empty signature', () => Buffer.alloc(0)],
    ])('is refused with %s', (_, sign) => expectRefused(as({ ...identity, sign }), wrong))

    test.each([
      ['cut off', identity.data.subarray(0, -1)],
      ['padded, which would give it another id', Buffer.concat([identity.data, Buffer.of(0)])],
    ])('is refused if it is %s', (_, data) => {
      const publicKey = encodeKey(KEY_TYPES.indexOf(type), data)
      return expectRefused(as({ ...identity, publicKey }), `its ${type} key is malformed`)
    })
  })

  test.each(['P-384', 'P-521'])('ECDSA may be on %s', (namedCurve) => {
    const identity = identityOf('ECDSA', { namedCurve })
    return expectVerified(as(identity), identity)
  })

  test('the id is that of the canonical encoding, in whatever order the fields come', () => {
    const publicKey = Buffer.concat([field(9, Buffer.from('unknown')), field(2, peer.data), Buffer.of(8, 1)])
    return expectVerified(as({ ...peer, publicKey }))
  })

  test('a key has to be of the type that it states', async () => {
    const { ECDSA, RSA } = identities
    await expectRefused(as({ ...ECDSA, publicKey: encodeKey(0, ECDSA.data) }), 'its RSA key is malformed')
    await expectRefused(as({ ...RSA, publicKey: encodeKey(3, RSA.data) }), 'its ECDSA key is malformed')
    await expectRefused(as({ ...peer, publicKey: encodeKey(4, peer.data) }), 'its key is of the unknown type 4')
  })

  test('a key that needs no secret proves nothing', async () => {
    const tooWeak = 'its key is so weak that anyone can sign with it'
    const neutral = Buffer.concat([Buffer.of(1)], 32)
    await expectRefused(as({ publicKey: encodeKey(1, neutral), sign: () => Buffer.concat([neutral], 64) }), tooWeak)

    // With the exponent 1, a padded hash is its own signature.
    const modulus = Buffer.alloc(256, 0xff).toString('base64url')
    const key = createPublicKey({ format: 'jwk', key: { kty: 'RSA', n: modulus, e: 'AQ' } })
    const padding = Buffer.from(`0001${'ff'.repeat(202)}003031300d060960864801650304020105000420`, 'hex')
    const sign = (message) => Buffer.concat([padding, createHash('sha256').update(message).digest()])
    await expectRefused(as({ publicKey: encodeKey(0, key.export({ type: 'spki', format: 'der' })), sign }), tooWeak)

    const short = identityOf('RSA', { modulusLength: 512 })
    await expectRefused(as(short), 'its RSA key has 512 bits, but must have 1024 to 8192')
  })
})

describe('Noise', () => {
  const undecryptable = 'its Noise message cannot be decrypted'

  test('extensions, and fields that are not known yet, are ignored', () => {
    const more = [field(4, field(2, Buffer.from('/yamux/1.0.0'))), Buffer.from('2801' + '3500000000', 'hex')]
    return expectVerified(
      noiseWith((key) => Buffer.concat([noisePayload(peer, key), ...more, field(7, Buffer.alloc(60_000))])),
    )
  })

  test("a peer's real payload is of no use with another static key", () => {
    const stolen = noisePayload(peer, Buffer.alloc(32, 9))
    return expectRefused(
      noiseWith(() => stolen),
      'the signature for its Ed25519 key is wrong',
    )
  })

  test('a recorded answer is of no use a second time', async () => {
    const respond = noiseResponder((key) => noisePayload(peer, key))
    let recorded
    const replaying = afterNoiseStarts((stream, first) => {
      recorded ??= respond(first)
      stream.write(recorded)
    })
    await expectVerified(replaying)
    await expectRefused(replaying, undecryptable)
  })

  test.each([2, 40, 70, 100, -1])('a changed bit in byte %i is detected', (at) => {
    const respond = noiseResponder((key) => noisePayload(peer, key))
    const changing = (stream, first) => {
      const answer = respond(first)
      answer.subarray(at)[0] ^= 1
      stream.write(answer)
    }
    return expectRefused(afterNoiseStarts(changing), undecryptable)
  })

  test.each([0, 1, 32, 80, 96, 65_535])('%i zeros are not a valid answer', (length) => {
    const answer = Buffer.concat([Buffer.of(length >> 8, length)], 2 + length)
    return expectRefused(
      afterNoiseStarts((stream) => stream.write(answer)),
      undecryptable,
    )
  })

  test.each([
    ['nothing', Buffer.alloc(0)],
    ['no signature', field(1, peer.publicKey)],
    ['a length past its end', Buffer.from('0affffffff0f00', 'hex')],
    ['an endless varint', Buffer.alloc(100, 0xff)],
    ['a group', Buffer.of(0x0b)],
  ])('a payload with %s is malformed', (_, payload) =>
    expectRefused(
      noiseWith(() => payload),
      'its Noise payload is malformed',
    ),
  )

  test('an answer may come a byte at a time', () => {
    const respond = noiseResponder((key) => noisePayload(peer, key))
    return expectVerified(
      afterNoiseStarts(async (stream, first) => {
        for (const byte of respond(first))
          await new Promise((resolve) => stream.write(Buffer.of(byte), () => setImmediate(resolve)))
      }),
    )
  })

  test('is asked for first', async () => {
    const proposals = []
    const note = (protocol) => (stream) => proposals.push(protocol) && stream.resume().end()
    await probeOf(selecting({ '/tls/1.0.0': note('TLS'), '/noise': note('Noise') }))
    expect(proposals).toEqual(['Noise'])
  })

  test('the probe shows no identity: it sends its proposal and one new key, and no more', async () => {
    const { address, sockets } = await tcpServer(noiseAs(peer))
    await probe(address)
    await vi.waitFor(() => expect(sockets[0].readableEnded).toBe(true), { interval: 2 })
    expect(sockets[0].bytesRead).toBe(20 + 8 + 34)
  })
})

describe('TLS', () => {
  const own = (spki, options?) => libp2pExtension(signedKey(peer, spki), options)
  const unknown = (options?) => extension('2a0304', Buffer.of(5, 0), options)

  test('the extension may be critical, and come after others', () =>
    expectVerified(tlsWith(certificateOf((spki) => [unknown(), own(spki, { critical: true })]))))

  test.each([
    ['expired on Jan  2 00:00:00 2020 GMT', libp2pCertificate(peer, { to: '2020-01-02' })],
    ['is not valid until Jan  2 00:00:00 2190 GMT', libp2pCertificate(peer, { from: '2190-01-02' })],
    ['is not signed by its own key', libp2pCertificate(peer, { issuer: authority })],
    ["lacks the extension with the peer's key", certificateOf(() => [unknown()])],
    ['names more than one key', certificateOf((spki) => [own(spki), own(spki)])],
    ['has an unknown critical extension', certificateOf((spki) => [own(spki), unknown({ critical: true })])],
    ['is malformed', certificateOf((spki) => [libp2pExtension(signedKey(peer, spki).subarray(0, -1))])],
    ['is malformed', certificateOf(() => [libp2pExtension(Buffer.from('3084ffffffff', 'hex'))])],
    ['is malformed', certificateOf(() => [libp2pExtension(Buffer.alloc(0))])],
  ])('a certificate that %s', (problem, certificate) =>
    expectRefused(tlsWith(certificate), `its libp2p certificate ${problem}`),
  )

  test("a peer's real extension is of no use in another certificate", () => {
    const stolen = own(Buffer.alloc(91))
    return expectRefused(tlsWith(certificateOf(() => [stolen])), 'the signature for its Ed25519 key is wrong')
  })

  test("a peer's real certificate is of no use without its private key", async () => {
    const { cert, key } = libp2pCertificate(peer)
    // Another secret beside the true public point, which is all that the server's OpenSSL compares.
    const der = createPrivateKey(key).export({ type: 'sec1', format: 'der' }).fill(1, 7, 39)
    const forged = createPrivateKey({ key: der, type: 'sec1', format: 'der' }).export({ type: 'sec1', format: 'pem' })
    const result = await probeOf(tlsWith({ cert, key: forged }))
    expect(said(result)).toMatch(/^wrong-protocol: the TLS handshake failed: .*signature/)
  })

  test('a chain is refused', () => {
    const { cert, key } = libp2pCertificate(peer)
    return expectRefused(
      tlsWith({ cert: cert + authority.cert, key }),
      'it sends a chain of certificates, where libp2p allows one',
    )
  })

  test('version 1.2 is refused', async () => {
    const result = await probeOf(tlsWith({ ...libp2pCertificate(peer), maxVersion: 'TLSv1.2' }))
    expect(result.status).toBe('wrong-protocol')
  })

  test('the probe offers the protocol libp2p, and names no server', async () => {
    const hellos = []
    const ALPNCallback = (hello) => hellos.push(hello) && 'libp2p'
    await expectVerified(tlsWith({ ...libp2pCertificate(peer), ALPNCallback }))
    expect(hellos).toEqual([{ servername: false, protocols: ['libp2p'] }])
  })

  // The test vectors of libp2p's TLS specification.
  const vectors = JSON.parse(readFileSync(pathTo('test/fixtures/libp2p-tls.json'), 'utf8'))

  test.each(vectors)("the specification's certificate $name", ({ hex, peerId }) => {
    vi.useFakeTimers({ toFake: ['Date'], now: new Date('2030-01-01') })
    onTestFinished(() => vi.useRealTimers())
    const read = () => peerIdOfCertificate(new X509Certificate(Buffer.from(hex, 'hex')))
    if (peerId) expect(read()).toBe(peerId)
    else expect(read).toThrow('the signature for its ECDSA key is wrong')
  })
})
