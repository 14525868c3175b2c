import { createHash, X509Certificate } from 'node:crypto'
import { generate } from 'selfsigned'
import { expect, test } from 'vitest'
import { toHex } from '../support/helpers.ts'
import { Certhash, certhashOf, Multiaddr, matchesCertificate } from '../support/kit.ts'

const issue = (name) => generate([{ name: 'commonName', value: name }], { keyType: 'ec' })
const [leaf, issuer] = await Promise.all(['leaf', 'issuer'].map(issue))
const der = new X509Certificate(leaf.cert).raw
const pinned = Multiaddr.of(await certhashOf(der))

const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex')
const digestOf = async (certificate) => toHex((await certhashOf(certificate)).digest)

test.each([
  ['SHA-256', 0x12],
  ['SHA-384', 0x20],
  ['SHA-512', 0x13],
])('%s', async (algorithm, code) => {
  const hash = await certhashOf(der, algorithm)
  expect([hash.hashCode, toHex(hash.digest)]).toEqual([code, createHash(algorithm).update(der).digest('hex')])
  const address = Multiaddr.of(await certhashOf(new ArrayBuffer(1)), hash)
  expect(await matchesCertificate(address, der)).toBe(true)
  expect(await matchesCertificate(address, der.subarray(1))).toBe(false)
})

test('an address without a usable certhash never matches', async () => {
  const identity = Multiaddr.of(new Certhash(Uint8Array.of(0, 2, 0x30, 0)))
  const truncated = Multiaddr.of(new Certhash(Uint8Array.of(0x12, 0)))
  for (const address of ['/udp/1', identity, truncated]) {
    expect(await matchesCertificate(address, Uint8Array.of(0x30, 0))).toBe(false)
  }
  await expect(certhashOf(der, 'SHA-1')).rejects.toMatchObject({ code: 'unsupported' })
})

// As `openssl x509 -addtrust serverAuth` writes it.
const withTrustSettings = Buffer.concat([der, Buffer.from('300c300a06082b06010505070301', 'hex')]).toString('base64')
const block = (label, body) => `-----BEGIN ${label}-----\n${body}\n-----END ${label}-----\n`

test.each([
  ['alone', leaf.cert],
  ['with trust settings', block('TRUSTED CERTIFICATE', withTrustSettings)],
  ['in a chain', `${leaf.cert}\n${issuer.cert}`],
  ['after its key', `${leaf.private}\n${leaf.cert}`],
  ['after a description', `0 s:CN = é\n${leaf.cert}`],
  ['with a byte order mark and CRLF', `\ufeff${leaf.cert.replace(/\r?\n/g, '\r\n')}`],
  ['on one line', leaf.cert.replace(/\r?\n/g, ' ')],
])('PEM %s is read as text and as bytes', async (_, pem) => {
  for (const form of [pem, Buffer.from(pem), new TextEncoder().encode(pem).buffer]) {
    expect([await digestOf(form), await matchesCertificate(pinned, form)]).toEqual([sha256(der), true])
  }
})

test('only the first certificate of a chain can match', async () => {
  expect(await matchesCertificate(pinned, `${issuer.cert}\n${leaf.cert}`)).toBe(false)
})

const embedded = Buffer.from(`\n${leaf.cert}\n`)
const length = [embedded.length >> 8, embedded.length & 0xff]
const shortPem = Buffer.from('\n-----BEGIN CERTIFICATE-----\nMAA=\n-----END CERTIFICATE-----\n')

test.each([
  ['a DER SEQUENCE', [0x30, 0x82, ...length, ...embedded]],
  ['a short DER SEQUENCE', [0x30, shortPem.length, ...shortPem]],
  ['a SEQUENCE with a padded length', [0x30, 0x83, 0, ...length, ...embedded]],
  ['a SEQUENCE with an indefinite length', [0x30, 0x80, ...embedded, 0, 0]],
  ['the bytes after a certificate', [...new X509Certificate(issuer.cert).raw, ...embedded]],
])('PEM in %s does not pass a pin', async (_, items) => {
  const bytes = Uint8Array.from(items)
  expect([await digestOf(bytes), await matchesCertificate(pinned, bytes)]).toEqual([sha256(bytes), false])
})

test.each([
  ['a file name', 'cert.pem'],
  ['a private key', leaf.private],
  ['the bytes of a private key', Buffer.from(leaf.private)],
  ['a certificate request', leaf.cert.replaceAll('CERTIFICATE', 'CERTIFICATE REQUEST')],
  ['PEM without its end', Buffer.from(leaf.cert.slice(0, 200))],
  ['PEM that lacks a line, before a valid one', `${leaf.cert.split('\n').toSpliced(2, 1).join('\n')}\n${issuer.cert}`],
  ['a certificate with extra bytes', block('CERTIFICATE', withTrustSettings)],
  ['a truncated trusted certificate', block('TRUSTED CERTIFICATE', withTrustSettings.slice(0, 64))],
  ['PEM in UTF-16', Buffer.from(`\ufeff${leaf.cert}`, 'utf16le')],
  ['null', null],
])('%s is rejected, and is not quoted', async (_, input) => {
  const error = { code: 'invalid-input', message: expect.not.stringMatching(/PRIVATE|MI/) }
  await expect(certhashOf(input)).rejects.toMatchObject(error)
  await expect(matchesCertificate(pinned, input)).rejects.toMatchObject(error)
})
