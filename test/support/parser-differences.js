// Where go-multiaddr and the multiaddr crate differ from their dialects. test/dialects checks the dialect's side of
// each case, and test/interop/parsers.test.ts checks the real parser's side.
import { fromHex, toHex } from './vector-cases.js'

export const inputOf = ({ input, inputHex }) => input ?? fromHex(inputHex)

const BOTH = ['go', 'rust']
const isText = (input) => typeof input === 'string'

/**
 * Input that a parser accepts, and that its dialect rejects or reads differently. This is the table in
 * docs/protocols.md. Each row has an example, and the dialect's `hex` if the dialect accepts the example.
 * `covers` says whether a row explains a case: an `input`, the parser's result `theirs`, and `ours` or our `error`.
 */
export const DIFFERENCES = [
  {
    name: 'a control character',
    targets: BOTH,
    input: '/dns4/a\nb',
    // biome-ignore lint/suspicious/noControlCharactersInRegex: this pattern is meant to find them
    covers: ({ input, theirs, error }) => error && /[\0-\x1f\x7f]/.test(isText(input) ? input : theirs.text),
  },
  {
    name: 'more than the limits',
    targets: BOTH,
    input: '/tls'.repeat(129),
    covers: ({ error }) => error?.code === 'too-large' || /256 bytes|its code is malformed/.test(error?.message),
  },
  {
    name: 'padding in the place of digits',
    targets: ['rust'],
    input: '/onion/aaaaaaaaaaaaaaa=:80',
    covers: ({ input, error }) => error && isText(input) && /\/onion3?\/[^/]*=|\/certhash\/[^/]*=[^/=]/.test(input),
  },
  {
    name: 'padding in the place of digits',
    targets: ['go'],
    input: `/onion3/${'a'.repeat(55)}=:80`,
    covers: ({ input, error }) => error && isText(input) && /\/onion3?\/[^/]*=|\/garlic32\/[^/]*=[^/=]/.test(input),
  },
  {
    name: 'a sign among binary digits',
    targets: ['go'],
    input: '/certhash/0+000000000000000',
    covers: ({ input, error }) => error && isText(input) && /\/(certhash|p2p|ipfs)\/0[01]*[+-]/.test(input),
  },
  {
    name: 'a name or a socket that is not UTF-8',
    targets: ['go'],
    inputHex: '3601ff',
    covers: ({ input, theirs, error }) => error && !isText(input) && theirs.text.includes('\ufffd'),
  },
  {
    name: 'an empty value',
    targets: ['rust'],
    input: '/dns4//tcp/80',
    covers: ({ error }) => error?.code === 'missing-value',
  },
  {
    name: 'a slash in a name or a socket',
    targets: ['rust'],
    inputHex: '90030b2f72756e2f612e736f636b',
    covers: ({ input, error }) => !isText(input) && /without "\/".* found ".*\//.test(error?.message),
  },
  {
    name: 'an onion port of 0, or a short garlic value',
    targets: ['rust'],
    inputHex: 'bc0316cf4650006a729e2ce40000',
    covers: ({ input, error }) => !isText(input) && /^(onion|garlic)/.test(error?.protocol),
  },
  {
    name: 'a code that overflows 32 bits',
    targets: ['rust'],
    inputHex: '848080801001020304',
    covers: ({ input, error }) => !isText(input) && error?.code === 'unknown-protocol' && /\d{10}/.test(error.message),
  },
  {
    name: 'the root path of a WebSocket',
    targets: ['rust'],
    input: '/x-parity-ws/%2F',
    hex: 'a225012f',
    covers: ({ ours }) => /\/x-parity-wss?\/%2F(\/|$)/.test(ours),
  },
  {
    name: 'the padding that we print',
    targets: ['rust'],
    input: `/garlic64/${'A'.repeat(519)}`,
    hex: `be038503${'00'.repeat(389)}`,
    covers: ({ ours, theirs }) => ours && toHex(ours.bytes) === theirs.hex && /\/garlic64\/[^/]+=/.test(ours),
  },
  {
    name: 'the empty address',
    targets: ['rust'],
    input: '',
    hex: '',
    covers: ({ ours }) => ours?.bytes.length === 0,
  },
]

const PEER_CID = 'bafzbeidxm4k73ocgq4eylzhfc65cotmexdxgfu5d3gyqfisaca3w3spova'

/** Text that the dialect accepts and the parser rejects, with the rule that reports it. */
export const REFUSED_BY = {
  go: [
    ['', 'empty'],
    ['/ip4/192.0.2.1//tcp/80', 'empty-segment'],
    ['/ip4/192.0.2.1/tcp/80/ws/p2p-webrtc-star', 'unsupported-protocol'],
    ['/p2p/bagqbeaatnb2hi4dthixs6zlymfwxa3dffzrw63i', 'peer-id-form'],
    ['/p2p/f01a0120003010203', 'peer-id-form'],
    [`/garlic32/${'A'.repeat(52)}`, 'upper-case'],
    [`/garlic64/${'A'.repeat(515)}`, 'padding'],
    [`/garlic64/${'A'.repeat(516)}/garlic64/${'A'.repeat(515)}`, 'padding'],
  ],
  rust: [
    ['/', 'empty'],
    ['/ip4/192.0.2.1/tcp/80/', 'empty-segment'],
    ['/ip4/192.0.2.1/tcp/80/plaintextv2', 'unsupported-protocol'],
    [`/p2p/${PEER_CID}`, 'peer-id-form'],
    ['/dns/example.com/https/http-path/%FF', 'path-encoding'],
    ['/dns/example.com/https/http-path/%FF%', 'path-encoding'],
    [`/garlic64/${'A'.repeat(519)}=`, 'padding'],
    [`/garlic64/${'A'.repeat(640)}`, 'value-size'],
  ],
}
