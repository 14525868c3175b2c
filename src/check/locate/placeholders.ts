import { seems } from '../guesses.js'
import { segmentsOf } from '../rules/parts.js'
import { HOSTS, IPS, NAMES, PORTS } from '../rules/vocabulary.js'
import { blankedAddress } from '../syntax/placeholders.js'
import { blankOut, matchesIn, type Span, wholeOf } from '../text/edits.js'

const MAX_LENGTH = 16_384
const TAKE_VALUES = [...HOSTS, ...PORTS, 'p2p', 'ipfs']

/** The shortest peer id has 46 characters. */
const MAX_WORD_LENGTH = 45

const DOTTED_NUMBERS = /^\d*(\.\d+){0,3}$/
const BLANKED_RUN = /\0+/g

/** The parts of an address that a program or a person has yet to fill in, in order. */
export function placeholdersInAddress(address: string): Span[] {
  if (isCapitalName(address) || seems('betweenSigils', address.slice(0, 100))) return [wholeOf(address)]
  let literal = blankedAddress(address.slice(0, MAX_LENGTH))
  let label = ''
  for (const segment of segmentsOf(literal)) {
    if (isPlaceholder(segment.text, label)) literal = blankOut(literal, [segment])
    label = segment.text
  }
  return matchesIn(literal, BLANKED_RUN)
}

/** Whether a segment without brackets or sigils is a person's way to say "yours goes here". */
function isPlaceholder(segment: string, label: string): boolean {
  if (DOTTED_NUMBERS.test(segment) || TAKE_VALUES.includes(segment)) return false
  // Kubo listens on /sni/*.libp2p.direct as it is written.
  if (seems('ellipsis', segment) || (seems('wildcard', segment) && label !== 'sni')) return true
  if (!TAKE_VALUES.includes(label)) return false
  if (isCapitalName(segment) || seems('betweenSigils', segment.slice(0, 100))) return true
  if (seems('otherBrackets', segment)) return true
  if (NAMES.includes(label) || segment.length > MAX_WORD_LENGTH) return false
  if (seems('exampleWord', segment)) return true
  if (IPS.includes(label)) return seems('wordForIp', segment) || seems('lettersForIp', segment)
  return seems(PORTS.includes(label) ? 'wordForPort' : 'wordForPeerId', segment)
}

/** YOUR_IP or PORT, but not a protocol or `localhost` in capitals. */
const isCapitalName = (text: string): boolean =>
  seems('capitalName', text) && ![...TAKE_VALUES, 'localhost'].includes(text.toLowerCase())
