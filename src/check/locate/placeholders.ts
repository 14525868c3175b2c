import { segmentsOf } from '../rules/parts.js'
import { HOSTS, IPS, NAMES, PORTS } from '../rules/vocabulary.js'
import { blanked } from '../syntax/placeholders.js'
import { blankOut, matchesIn, type Span, wholeOf } from '../text/edits.js'

// Words for what goes in a value, as in /ip4/public_ip/tcp/port/p2p/QmPeerID.
const NAMES_AN_IP = /^_*([a-z]+[_-])?(ip|ip[_-]?address|address)_*$/i
const NAMES_A_PORT = /^_*([a-z\d]+[_-])?port_*$/i
const NAMES_A_PEER = /^[\w-]{0,16}(peer[_-]?id|change[_-]?me)[\w-]{0,8}$/i
const CROSSED_OUT = /^(Qm|12D3KooW|16Uiu2HAm)?x{2,}$/i

const MAX_LENGTH = 16_384
const TAKE_VALUES = [...HOSTS, ...PORTS, 'p2p', 'ipfs']

/** The parts of an address that are yet to be filled in, by a program or by a person, in order. */
export function placeholdersInAddress(address: string): Span[] {
  if (isCapitalName(address)) return [wholeOf(address)]
  const hasMarks = address.includes('..') || !/^[\w/.:-]*$/.test(address)
  let literal = hasMarks ? blanked(address.slice(0, MAX_LENGTH)) : address.slice(0, MAX_LENGTH)
  let label = ''
  for (const segment of segmentsOf(literal)) {
    const isPlaceholder = (hasMarks && isElided(segment.text, label)) || isWordForValue(segment.text, label)
    if (isPlaceholder) literal = blankOut(literal, [segment])
    label = segment.text
  }
  return matchesIn(literal, /\0+/g)
}

/** Dots, a wildcard, or the one sign that `xargs -I` replaces. Kubo listens on /sni/*.libp2p.direct, as it is written. */
const isElided = (segment: string, label: string): boolean =>
  /\.\.\.|…|^(\w*\.\.|[%@])$/.test(segment) || (/\*|\.\+$/.test(segment) && label !== 'sni')

/** Whether a segment is a person's way to say "yours goes here". */
function isWordForValue(segment: string, label: string): boolean {
  if (!TAKE_VALUES.includes(label) || /^[\d.]*$/.test(segment)) return false
  if (isCapitalName(segment) || CROSSED_OUT.test(segment)) return true
  if (NAMES.includes(label) || segment.length > 45) return false
  if (/^your[\w.-]*$/.test(segment)) return true
  if (IPS.includes(label)) return NAMES_AN_IP.test(segment) || isLetteredIp(segment)
  return PORTS.includes(label) ? NAMES_A_PORT.test(segment) : NAMES_A_PEER.test(segment)
}

/** YOUR_IP, PORT or __HOST__, but not a protocol or `localhost` in capitals. */
function isCapitalName(text: string): boolean {
  return /^[A-Z_]{2}[A-Z\d_-]*$/.test(text) && ![...TAKE_VALUES, 'localhost'].includes(text.toLowerCase())
}

/** x.x.x.x, 192.168.x.x, a.b.c.d or 2001:db8::xxxx */
function isLetteredIp(text: string): boolean {
  const groups = text.split(/[.:]/)
  const isCrossedOut = (group: string): boolean => /^x+$/i.test(group)
  const isNumber = (group: string): boolean => /^[\da-f]*$/i.test(group)
  if (groups.length < 3) return false
  if (/^(a\.b\.c\.d|w\.x\.y\.z)$/i.test(text)) return true
  return groups.some(isCrossedOut) && groups.every((group) => isCrossedOut(group) || isNumber(group))
}
