// Just enough DER to find an extension, which Node's X509Certificate does not show.
import { type ProbeFailure, wrongProtocol } from '../result.js'

export const OCTET_STRING = 0x04
export const SEQUENCE = 0x30

const LONG_LENGTH = 0x80
const MAX_LENGTH_BYTES = 3

export interface Element {
  readonly tag: number
  readonly content: Buffer
  /** With its tag and length. */
  readonly whole: Buffer
}

const malformed = (): ProbeFailure => wrongProtocol('its libp2p certificate is malformed')

export function childrenOf(parent: Pick<Element, 'content'> | undefined): Element[] {
  if (!parent) throw malformed()
  const children: Element[] = []
  for (let rest = parent.content; rest.length > 0; ) {
    const child = firstElementOf(rest)
    children.push(child)
    rest = rest.subarray(child.whole.length)
  }
  return children
}

export function expectTag(element: Element | undefined, tag: number): Element {
  if (element?.tag !== tag) throw malformed()
  return element
}

function firstElementOf(bytes: Buffer): Element {
  const [tag = 0, first = 0] = bytes
  const lengthBytes = first < LONG_LENGTH ? 0 : first - LONG_LENGTH
  const start = 2 + lengthBytes
  if (first === LONG_LENGTH || lengthBytes > MAX_LENGTH_BYTES || start > bytes.length) throw malformed()
  const end = start + (lengthBytes === 0 ? first : bytes.readUintBE(2, lengthBytes))
  if (end > bytes.length) throw malformed()
  return { tag, content: bytes.subarray(start, end), whole: bytes.subarray(0, end) }
}
