import type { RuleText } from '../reporters/sarif.js'

const RULE_TEXTS: Record<string, RuleText> = {
  'wrong-peer': {
    summary: 'Another peer answers at this address',
    meaning: 'The peer proved an id that is not the one in the address, so a node that dials the address will hang up.',
    advice: "Ask the node's operator whether its key has changed. The id that answered could be an impostor's.",
  },
  'wrong-protocol': {
    summary: 'The server at this address does not act as a libp2p peer',
    meaning: 'The server speaks another protocol, hangs up, or cannot prove its id.',
    advice: 'Compare the port and the transport with what the node listens on, and check any proxy in front of it.',
  },
  'bad-certificate': {
    summary: 'The web certificate at this address is not valid',
    meaning: 'The certificate has expired, is not trusted, or is for another name.',
    advice: 'Renew the certificate, serve its full chain, or use the name that it is for.',
  },
  unreachable: {
    summary: 'The node at this address does not answer',
    meaning: 'The connection was refused, it timed out twice, or a proxy cannot reach the node.',
    advice: 'Check that the node runs and that its port is open. Remove the address if the host is gone.',
    suppressAs: 'probe/unreachable',
  },
  unresolved: {
    summary: 'The name in this address does not resolve',
    meaning: 'The name has no usable DNS record, or the look-up failed.',
    advice: 'Fix the DNS record, or remove the address if the name is no longer in use.',
  },
  partial: {
    summary: 'Only some endpoints of this address work',
    meaning: 'At least one endpoint or DNS record fails, so the address has less redundancy than it seems to have.',
    advice: 'Repair or remove the endpoints and DNS records that the message lists.',
  },
  'certificate-expiring': {
    summary: 'The web certificate at this address expires soon',
    meaning: "Less than a tenth of the certificate's lifetime is left.",
    advice: 'Renew the certificate, and find out why its automatic renewal did not run.',
  },
  'stale-record': {
    summary: 'This node record is out of date',
    meaning: "The node's current record has other endpoints than this one.",
    advice: "Replace the record with the node's current one.",
  },
  malformed: {
    summary: 'This address is malformed, and was not probed',
    meaning: 'Other nodes are meant to dial the address, but it has an error.',
    advice: 'Run "multiaddr check" on the file, which shows the error and often a fix.',
  },
  'nothing-probed': {
    summary: 'No address was dialled',
    meaning: 'The run found no address to probe, or skipped all of them, so it says nothing about any node.',
    advice: 'Check the paths. Use --source for source code, --role for addresses without a peer id, or --scopes.',
    isForWholeRun: true,
  },
}

/** What SARIF says about a failure status or a warning. */
export const textOfProbeRule = (rule: string): RuleText => RULE_TEXTS[rule] as RuleText
