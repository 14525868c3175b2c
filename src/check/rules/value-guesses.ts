// What the rules guess from how a part of an address looks. The syntax of the format is not a guess, and is not listed here.
// The guesses that find addresses in a file are in ../guesses.ts, and those of masking in ../engine/secret-guesses.ts.

interface ValueGuess {
  readonly pattern: RegExp
  /** What a rule does with the guess, and why. */
  readonly reason: string
  /** Text that the pattern matches. */
  readonly example: string
}

/** Every guess of the rules, by what the text is taken for. */
export const VALUE_GUESSES = {
  peerId: {
    pattern: /^(12D3|16U|Qm|bafz|k51)/,
    reason: 'The common kinds of peer id start like this, so an id is recognised without /p2p, or when it is cut off.',
    example: '12D3KooW',
  },
  certhash: {
    pattern: /^uEi/,
    reason: 'A SHA-256 multihash in base64url starts like this, so the missing protocol is /certhash.',
    example: 'uEiDDq4',
  },
  mistypedIp4: {
    pattern: /^(\d\w{0,2}\.){3}[^.]+\.?$/,
    reason: 'Three numbers and a fourth label are an IPv4 address with a typing mistake, so /dns4 is not the fix.',
    example: '192.0.2.l',
  },
  ip4Placeholder: {
    pattern: /^(?:(?:\d{1,3}|([a-z])\1{0,2})(?:\.|$)){4}$/i,
    reason: 'Letters in the place of the four numbers stand for an IPv4 address, so /dns4 is not the fix.',
    example: 'y.y.y.y',
  },
  cutOffIp4: {
    pattern: /\d\.\d*\.$/,
    reason: 'The last dot belongs to an unfinished IPv4 address, and is not the full stop of a sentence.',
    example: '192.0.2.',
  },
  realHostName: {
    pattern: /^localhost$|[^.]\.(\p{L}{2,}|xn--[\w-]+)\.?$/u,
    reason:
      'Only a name with an alphabetic top-level domain gets a safe fix. Any other name may be a variable, such as var.public_ip, or what a template prints for a missing value, such as None.',
    example: 'example.com',
  },
  escapedZone: {
    pattern: /%25(?=[a-z])/i,
    reason: 'A URL writes the "%" before an IPv6 zone as %25, and the name of an interface starts with a letter.',
    example: 'fe80::1%25eth0',
  },
  ambiguousZone: {
    pattern: /%25\d/,
    reason: 'This is zone 251, or zone 1 as a URL writes it, so the fix is only a suggestion.',
    example: 'fe80::1%251',
  },
  otherVersion: {
    pattern: /v[02-9]$/,
    reason: 'Another version of QUIC may really be meant, so quic-v1 is only a suggestion.',
    example: 'quic-v2',
  },
  urlPath: {
    pattern: /[.%]/,
    reason: "No protocol's name has a dot or an escape, so after a web protocol this is a path.",
    example: 'logo.png',
  },
  escapedPath: {
    pattern: /%[\da-f]{2}/i,
    reason: 'A Unix path with a percent escape was written for the standard dialect, and not for Go.',
    example: '%2Frun%2Fa.sock',
  },
  socketFile: {
    pattern: /\.(sock|socket|ipc)$/,
    reason: "A Unix path ends with such a name. A protocol's name before it is a folder, and one after it is a layer.",
    example: 'api.sock',
  },
  vendorProtocol: {
    pattern: /^(?=.{1,32}$)[a-z][a-z\d]*([-_][a-z\d]+)*$/,
    reason: "An unknown name that is spelt as protocols are may be a program's own, so it is only a warning.",
    example: 'grpc',
  },
  separateWords: {
    pattern: /\w[^\S \ufeff]+\w/,
    reason: 'A tab or a line break may be all that separates two words, so removing it is only a suggestion.',
    example: '4001\tws',
  },
  nextArgument: {
    pattern: / (?=[-*]|\w+=)/,
    reason: 'A flag or a setting after a space is the next argument, inside the same quotes. It may be masked already.',
    example: '4001 --verbose',
  },
  windowsDrive: {
    pattern: /^([a-z]:[\\/]|\/[a-z]\/)/i,
    reason: 'Git Bash puts its own folder before an argument that starts with a slash.',
    example: 'C:/Program Files/Git/ip4',
  },
} satisfies Record<string, ValueGuess>

/** Whether a guess applies to the text. */
export const looksLike = (guess: keyof typeof VALUE_GUESSES, text: string): boolean =>
  VALUE_GUESSES[guess].pattern.test(text)
