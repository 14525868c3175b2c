// Explains the names and TXT records that lead nowhere.
import { KEY } from '../../dns/dnsaddr.js'
import type { Step } from '../../dns/resolve.js'
import { quote } from '../../errors.js'
import { Multiaddr } from '../../multiaddr.js'
import { isInstance, type Protocol } from '../../protocols/contract.js'
import { Dns4, Dns6, Dnsaddr } from '../../protocols/dns.js'
import { hopOf } from '../route.js'
import type { TruncatingLookups } from './truncating-lookups.js'

// Other TXT records, such as SPF, may stand beside the addresses.
const MEANT_AS_ADDRESS = /^\/|dnsaddr|\/(ip[46]|dns[46]?|p2p)\//i

/** The DNS name that is looked up for a component. */
export const questionOf = (name: Protocol): string => (isInstance(name, Dnsaddr) ? '_dnsaddr.' : '') + name.writeText()

/** What is wrong with the DNS records of one name. Valid records of other peers are not a problem. */
export async function problemsOf({ from, name, to }: Step, lookups: TruncatingLookups): Promise<string[]> {
  const asked = questionOf(name)
  if (lookups.isDropped(asked)) return []
  const failure = lookups.failureOf(asked)
  if (failure && to.length === 0) return [failure.message]
  if (isInstance(name, Dnsaddr)) return problemsOfTxt(await lookups.records('resolveTxt', asked), asked, from)
  return to.length === 0 ? [`${quote(asked)} has no ${addressTypesOf(name)} record`] : []
}

function problemsOfTxt(texts: string[], asked: string, from: Multiaddr): string[] {
  const [first] = texts
  if (first === undefined) return [`${quote(asked)} has no TXT record`]
  const attempts = texts.filter((text) => MEANT_AS_ADDRESS.test(text))
  const malformed = (attempts.length > 0 ? attempts : [first]).filter(
    (text) => !isValid(text, from) && !isOfAnotherPeer(text, from),
  )
  return malformed.map((text) => {
    const problem = text.startsWith(KEY) ? 'has no valid address' : `does not start with "${KEY}"`
    return `the TXT record ${quote(text)} of ${quote(asked)} ${problem}`
  })
}

function isValid(text: string, { registry }: Multiaddr): boolean {
  return text.startsWith(KEY) && Boolean(Multiaddr.tryFrom(text.slice(KEY.length), registry)?.bytes.length)
}

/** A malformed record that ends with another peer's id does not concern an address that asks for one peer. */
function isOfAnotherPeer(text: string, from: Multiaddr): boolean {
  const owner = Multiaddr.tryFrom(text.slice(text.lastIndexOf('/p2p/')))?.peerId
  const wanted = hopOf(from).peerId
  return owner !== undefined && wanted !== undefined && owner !== wanted
}

function addressTypesOf(name: Protocol): string {
  if (isInstance(name, Dns4)) return 'A'
  return isInstance(name, Dns6) ? 'AAAA' : 'A or AAAA'
}

/** Why a dnsaddr whose records are all valid leads to no address. */
export function describeNoMatch(steps: Step[]): string {
  const miss = steps.find(({ to }) => to.length === 0)
  if (!miss) return 'its dnsaddr records lead only to each other'
  return `no TXT record of ${quote(questionOf(miss.name))} ends with ${quote(`${miss.from.slice(1)}`)}`
}
