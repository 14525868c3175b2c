// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the examples are written in other languages
import { STARTERS } from './rules/vocabulary.js'
import { unionOf } from './text/patterns.js'

// No grammar says where an arbitrary file has an address, so the checker has to guess. Each such guess is in this table.
// Three other tables have the same form: locate/searches.ts for what searches or removes an address,
// rules/value-guesses.ts for what a wrong value was meant to be, and engine/secret-guesses.ts for what is a secret.
// Before you add a guess, look for a general rule, because special cases tend to conflict with each other.

/** A heuristic, with the reason for it and a file that needs it. */
export interface Guess {
  readonly reason: string
  readonly pattern: RegExp
  /**
   * A file's name, its text, and what `fixConfig` does with it. A test checks that result, and checks that it is
   * different without this guess.
   */
  readonly example: readonly [filename: string, text: string, result: 'no finding' | 'reported' | 'fixed']
}

export const GUESSES = {
  // The format of a file whose name does not tell it. These see the first lines, without comments.

  json: {
    reason: 'JSON opens an object or an array, while "[name]" opens a section of TOML or INI',
    pattern: /^\s*(\{\s*["}]|(\[\s*){1,2}["{]|(\[\s*){3})/,
    example: ['config', '{ "Addresses": { "Swarm": ["192.0.2.1:1"] } }', 'fixed'],
  },
  systemdUnit: {
    reason: 'A systemd unit starts like TOML, but its values are commands',
    pattern: /^\s*\[(Unit|Service)\]/m,
    example: ['node.j2', '[Service]\nExecStart=polkadot --listen-addr 192.0.2.1:1', 'fixed'],
  },
  markup: {
    reason: 'XML and HTML start with a tag, and a shell would take their brackets for redirections',
    pattern: /^<(\?xml|!|[\w:]+[ >].*(<\/|\/>|$))/,
    example: ['app.config', '<help>\nipfs bootstrap add /ip4/192.0.2.1/tcp/1\n</help>', 'no finding'],
  },
  ini: {
    reason: 'In a .conf or .cfg file, a word or a path without quotes shows INI and not TOML',
    pattern: /^[\w.-]+ *= *(?!true|false)[a-z/]/im,
    example: ['node.conf', '[node]\nlisten = /ip4/0.0.0.0/tcp/', 'reported'],
  },
  toml: {
    reason: 'TOML starts with a table, or with a key and a space before its "="',
    pattern: /^(\[\[?[\w."' -]+\]\]?$|[\w."-]+ +=)/,
    example: ['config', '[Libp2p]\nListenAddresses = ["192.0.2.1:1"]', 'fixed'],
  },
  yaml: {
    reason: 'YAML starts with a document marker, an item of a list, or a key and its colon',
    pattern: /^(---|%YAML|- |["']?[\w./-]+["']?:(\s|$))/,
    example: ['config', 'full-node: true\nbootnode: 192.0.2.1:1', 'reported'],
  },
  oneLineConfig: {
    reason: 'A YAML block of one line is a plain value, unless it has a key of its own',
    pattern: /^\s*[\w."-]+(: | = )/,
    example: ['map.yaml', 'node.toml: |\n  listen = "/ip4/192.0.2.1/tcp"\n', 'reported'],
  },
  percentIsSyntax: {
    reason: 'A file that mentions crontab may write a cron job, where a "%" ends the command',
    pattern: /crontab/,
    example: ['a.sh', 'crontab jobs\nnode --peer /dns/a.example/tcp/1/https/http-path/a/b', 'reported'],
  },

  // Quotes and spaces, in text that may be a command or may be prose.

  apostrophe: {
    reason: 'The apostrophe of an English contraction opens no string',
    pattern: /(?<=[a-z])'(s|t|d|m|re|ve|ll)\b/iy,
    example: ['a.sh', "echo it's up # don't use /ip4/192.0.2.1/tpc/1", 'no finding'],
  },
  unquotedList: {
    reason: 'In a .env file, a value without quotes takes the rest of its line, if that has only more paths',
    pattern: /\w{1,80}=[^\s"'\\]+( +\/[^\s"'\\]+){1,999}(?= *\r?$| +#)/my,
    example: ['a.env', 'LOTUS_LIBP2P_LISTENADDRESSES=/ip4/0.0.0.0/tcp/1 /ip4/0.0.0.0/tcp/2', 'reported'],
  },
  wordsAfterAssignment: {
    reason: 'A quote or another word after NAME=value shows a command, and not one long value',
    pattern: new RegExp(`["']|\\\\\\W|[^,\\s]\\s+(?!\\s|/${STARTERS}/|$)`),
    example: ['a.yaml', 'run: LOTUS_API_LISTENADDRESS=/ip4/0.0.0.0/tcp/1 lotus daemon', 'no finding'],
  },
  linesAfterAssignment: {
    reason: 'Text that starts with NAME=value is a script, unless its other lines only continue the value',
    pattern: /\n[ \t]*([#a-z]|$)/i,
    example: ['a.yaml', 'env: "LOTUS_API_LISTENADDRESS=/ip4/0.0.0.0/tcp/1\\n"', 'no finding'],
  },
  sentence: {
    reason: 'Words that start with a capitalised word are a sentence, even if they quote a command',
    pattern: /^[A-Z][a-z]+:?$/,
    example: ['a.yaml', 'help: Run ipfs swarm connect /dnsaddr/example.com, then wait.', 'no finding'],
  },
  description: {
    reason: "A known variable whose value starts with three words is documentation, and not the program's setting",
    pattern: /^[a-z][\w-]* [a-z]+ /i,
    example: ['a.yaml', 'OP_NODE_P2P_STATIC: The peers to dial, as /ip4/192.0.2.1/tcp/1 and an id', 'no finding'],
  },
  noBreakSpaceInValue: {
    reason: 'A no-break space between words stands for a plain one, but one that touches an address is part of it',
    pattern: unionOf(
      [
        /(?<=["'=]|\S )[^\S\0-\x7f]{1,80}(?=\/)/,
        /(?<=\/)[^\S\0-\x7f]/,
        /(?<=\/\S{1,200})[^\S\0-\x7f](?=[ \t]*(["',\]\r\n#]|$)|\/(?!ip[46]|dns))/,
      ],
      'y',
    ),
    example: ['a.yaml', 'peer: /ip4/192.0.2.1/tcp/1\u00a0', 'fixed'],
  },

  // What a command's words are.

  containerArguments: {
    reason: "A container's command belongs to the image's main program if it starts with a flag, or starts the node",
    pattern: /^(-|daemon$|start$)/,
    example: ['a.yaml', 'image: parity/polkadot\ncommand: [--listen-addr, 192.0.2.1:1]', 'fixed'],
  },
  argumentsKey: {
    reason: 'The items under these keys are the words of a command, and any other list holds settings',
    pattern: /\b(args|command|entrypoint)$/,
    example: ['a.yaml', 'command: [echo-to, "/ip4/192.0.2.1/tcp/"]', 'no finding'],
  },
  furtherAddress: {
    reason: 'A flag that takes many values ends at a word that is neither a path nor host:port',
    pattern: /^\/|:\d+$/,
    example: ['a.sh', 'polkadot --listen-addr /ip4/0.0.0.0/tcp/1 192.0.2.1:2', 'fixed'],
  },
  startOfAddress: {
    reason: 'A word that starts like an address is neither a command nor the value of an unknown flag',
    pattern: new RegExp(`^/${STARTERS}/|:\\d+$`),
    example: ['a.sh', 'ipfs swarm connect --offline /ip4/192.0.2.1/tcp/1', 'reported'],
  },
  commandPrefix: {
    reason: 'A systemd unit or a Makefile may write marks before a command',
    pattern: /^(Exec\w+=)?[-@+!]*/,
    example: ['Makefile', 'connect:\n\t@ipfs swarm connect /ip4/192.0.2.1/tcp/1', 'reported'],
  },
  takesName: {
    reason: 'The word after a flag, or after ssh, is a name and not a command',
    pattern: /^(--?\w[^=]*|ssh)$/,
    example: ['a.sh', 'node --name rg --peer /ip4/192.0.2.1/tpc/1', 'fixed'],
  },
  runsCommand: {
    reason: 'These run another command, which may come right after one of their flags',
    pattern: /^(sudo|xargs|find|env|exec|sh|bash)$/,
    example: ['a.sh', 'sudo -E sed -i "\\,/ip4/192.0.2.1/tpc/1,d" config', 'no finding'],
  },
  plainWord: {
    reason: 'A plain word after "perl" or "rg" is not a pattern that holds an address, and may be the real command',
    pattern: /^[a-z][\w-]*$/,
    example: ['a.sh', 'sudo -u perl node --peer /ip4/192.0.2.1/tpc/1', 'fixed'],
  },

  // Whether a word is an address.

  wordStart: {
    reason: 'An address starts a word, follows the ":-" of a shell default, or follows an escaped line end',
    pattern: /(?<![\w./~})\]%*+\\$-])|(?<=:-|[\\`][nrt])/y,
    example: ['a.sh', 'printf "peers:\\n/ipv4/192.0.2.1/tcp/1\\n"', 'fixed'],
  },
  hostAndPort: {
    reason: 'A host protocol, any value and a port protocol are an address, even right after a placeholder',
    // A quote in the place of the host has ended the string, and code follows it.
    pattern: /\/(ip[46]|dns[46]?)\/(?!["'\\])[^/\n]{1,200}\/(tcp|udp)\//y,
    example: ['a.sh', 'node --peer ${TOKEN}/ip4/192.0.2.300/tcp/1', 'reported'],
  },
  portOrPeerId: {
    reason: 'A port or a peer id after a placeholder is the rest of an address',
    pattern: /\/(tcp|udp)\/\d|\/p2p\/(12D3|16U|Qm)/y,
    example: ['a.sh', 'node --peer $HOST/tcp/99999', 'reported'],
  },
  gitBashFolder: {
    reason: 'Git Bash takes an address for a path, and puts its own folder before it',
    pattern: new RegExp(`(?=/${STARTERS}/)(?<=\\b([A-Za-z]:/(?:[\\w ()-]{1,40}/){0,4}(?:Git|msys64)))`, 'y'),
    example: ['a.env', 'PEER=C:/msys64/ip4/192.0.2.1/tcp/1', 'fixed'],
  },
  unmistakableProtocol: {
    reason: 'Few folders and routes have these names, so one of them is enough to show an address',
    pattern: /^(ip[46]|ip6zone|dns[46]|dnsaddr|unix|onion3|garlic(32|64))$/i,
    example: ['a.yaml', 'peer: /dns4/example.com:4001', 'fixed'],
  },
  valueAfterWrongSign: {
    reason: 'A colon or an equals sign after /ip4 or /ip6 stands for a slash',
    pattern: /^\/ip[46][:=]/,
    example: ['a.yaml', 'peer: /ip4:192.0.2.1', 'fixed'],
  },
  schemeBeforeHost: {
    reason: 'A URL scheme that was pasted with the host does not hide the components after it',
    pattern: /(?<=\/)[a-z]{2,8}:\/\//gi,
    example: ['a.yaml', 'peer: /dns/https://example.com/tcp/443', 'fixed'],
  },
  ipAddress: {
    reason: 'A segment that starts like an IP address supports the protocol name before it',
    pattern: /^(\d+\.\d+\.\d+\.\d+|\[?[\da-f]*:[\da-f]*:)/i,
    example: ['a.yaml', 'peer: ip4/192.0.2.1', 'fixed'],
  },
  dottedName: {
    reason: 'A segment with a dot inside it is a host name, which supports the names around it',
    pattern: /[\w\0]\.[\w\0]/,
    example: ['a.yaml', 'peer: /dnsadr/boot.example.com', 'fixed'],
  },
  portAfterColon: {
    reason: 'A segment that ends in a colon and a number has a port, which a route or a folder would not have',
    pattern: /:\d+$/,
    example: ['a.yaml', 'peer: /ip4/0.0.0.0:9091/grpc', 'fixed'],
  },
  routeWord: {
    reason: 'Plain words that resemble no protocol make a route of an HTTP API',
    pattern: /^[a-z_-]+$/i,
    example: ['a.yaml', 'path: /ip4/192.0.2.1/country', 'no finding'],
  },
  metricLabel: {
    reason: 'Protocol names without values are a label of a metric',
    pattern: /^\/\w+\/(tcp|udp)(\/[a-z][a-z\d-]*){0,6}$/,
    example: ['a.yaml', 'protocols: /ip4/udp/quic-v1', 'no finding'],
  },
  barePrefix: {
    reason: 'One name between slashes is a prefix to test for, or to add to',
    pattern: /^\/?\w+\/$/,
    example: ['a.yaml', 'family: /ip4/', 'no finding'],
  },
  attemptAtAddress: {
    reason: "A known variable's other values are encrypted, refer to a vault, or are yet to be filled in",
    pattern: unionOf(
      [
        /^\W{0,4}(\/|enr:|(enode|https?|wss?|tcp):\/\/)/, // a path, a node record or a URL
        /(^|:)(ip[46]|dns[46]?|dnsaddr|unix)\/|[/\\](ip[46]|dns[46]|dnsaddr)[/\\]|\/(tcp|udp)\/\d/, // a protocol
        /^\W{0,4}(\d+(\.[\d\0]+){3}|[\da-f]*:[\da-f]*:[\da-f:.]*(\W|$))/, // an IP address
        /^([^:/]*:)?[^:/\s]*:(\d{1,5}|\0+)\W?(\s|$)/, // host:port, perhaps after a token
        /^\W{0,4}(12D3|16U|Qm|bafz|k51)\w{30,}(@|\W?$)/, // a peer id
      ],
      'i',
    ),
    example: ['a.env', 'LOTUS_API_LISTENADDRESS=node.example.com:1234', 'fixed'],
  },

  // Whether a word is a node record.

  recordStart: {
    reason: 'Every signed record starts with the same few bytes, and no ordinary word after "enr:" is as long as one',
    pattern: /(?<=^|[^\w./{-]|[^$]\{|:-|[\\`][nrt])enr:(-(..4Q|QE.uE)[\w+/-]{15}|[\w+/-]{60})/iy,
    example: ['a.yaml', 'node: enr:-IS4QAFXeAbBAStsjLnLveruiJSjmf', 'reported'],
  },
  abbreviatedRecord: {
    reason: 'Dots, a placeholder, crosses or the word "your" stand for the part of a record that was left out',
    pattern: /enr:([\w+/-]*( ?\.\.| ?…|[*$%[({]|<\w|@\w|[xX]{8})|[\w+/-]{0,30}(YOUR|[Yy]our)[\w-]{0,40}(?![\w+/-]))/y,
    example: ['a.yaml', 'node: enr:-IS4QAFXeAbBAStsjLnLveruiJSjmf...', 'no finding'],
  },
  nextLiteral: {
    reason:
      'Source code and DNS zones split a long record over several strings, which may have an operator between them',
    pattern: /(\\?["'`][\s\\+&.,~]{0,200}["'`])[\w-]{1,400}(?=\\?["'`])/y,
    example: [
      'a.py',
      'node = ("enr:-IS4QAFXeAbBAStsjLnLveruiJSjmf-moeC8V-tWanOpSKbKSeXYxm7uSu0EKZJKzT1RG1RaYLpl6EORtE0k4CsFw4AB"\n' +
        '  "gmlkgnY0gmlwhMAAAgGJc2VjcDI1NmsxoQLiavcLstDUUifO3SRAHLQV0zFyyPXKaHDbjSBiRQ3dl4N1ZHCCIyg")',
      'no finding',
    ],
  },

  // Where an address ends, and whether it is complete.

  keyOrPatternEnd: {
    reason: 'A last ":" ends a YAML key, and a last "$" ends a pattern',
    pattern: /^(\w:|[^$]\$)$/,
    example: ['a.yaml', 'wanted: /ip4/192.0.2.1/tcp/1$', 'no finding'],
  },
  punctuation: {
    reason: 'In other text, the spaces and punctuation around an address belong to that text',
    pattern: /(?![/=*:.…_\]])[\s\p{P}\p{S}]/u,
    example: ['a.sh', 'echo "Is it /ip4/192.0.2.1/tcp/1?"', 'no finding'],
  },
  proseWithoutSpace: {
    reason: 'An em dash, or a script that is written without spaces, starts the next word',
    pattern: /(?<=\w)(\u2014(?!v1)|[\u3000-\u9fff\uac00-\ud7af\uff0c])/,
    example: ['a.sh', 'echo "/ip4/192.0.2.1/tcp/1—the relay"', 'no finding'],
  },
  startOfValue: {
    reason: 'In other text, a last value that is only begun will be completed later',
    pattern: /\/(12D3|12D3KooW|Qm|16Uiu2HAm?|[a-z\d][\w.-]*[-_]|ip4\/\d+(\.\d+){0,2}\.?)$/,
    example: ['a.sh', 'NETWORK=/ip4/10.0.0.\nstart "$NETWORK"', 'no finding'],
  },
  keyAfterPeerId: {
    reason: 'Mix networks write a colon and a secret key after the peer id',
    pattern: /(\/(p2p|ipfs)\/(?!tcp:|udp:)|(^|\/)(12D3|16U|Qm|bafz|k51))[^/:]*(?=:)/i,
    example: ['a.sh', 'chat --mixnode /ip4/192.0.2.1/tcp/1/p2p/$ID:ab12ab12 --name "$NAME"', 'no finding'],
  },
  endOfCredentials: {
    reason: 'An "@" right after a host without a port may end a token, which could not be masked without that "@"',
    pattern: /^([^\s"',;]*|[,;]+)@/,
    example: ['a.yaml', 'peer: /dns4/to!k.en&@example.com/tcp/443', 'no finding'],
  },
  regularExpression: {
    reason: 'A group, a class or a backslash after an address makes it a regular expression or a replacement',
    pattern: /^([[(]|\\{1,2}[.dwS])/,
    example: ['a.yaml', "wanted: '/ip4/192.0.2.1/tcp/1/p2p/QmW\\w+'", 'no finding'],
  },
  concatenation: {
    reason: 'A string before "+" or "~" is only the start of an address',
    pattern: /^\\?["'`]\s*[+~]/,
    example: [
      'a.js',
      'const peer = "/ip4/192.0." + subnet + ".1/tcp/" + port, node = "/dns4/a/tcp/1/w" + s',
      'no finding',
    ],
  },
  templateDefault: {
    reason: "A template's default is a whole value, although it stands inside other text",
    pattern: /default[( ]\[?\\?["']$/,
    example: ['a.yaml', `peer: "{{ peer | default('/ip4/192.0.2.1/tcp/') }}"`, 'reported'],
  },
  valueStart: {
    reason: 'A curly quote where a value starts was meant as a straight one, and is not punctuation',
    pattern: /(?<=[=:[,]\s*)/y,
    example: ['a.js', 'const peer = “/ip4/192.0.2.1/tcp/1”', 'reported'],
  },
  nameOfPart: {
    reason: 'A flag, a key or a variable may say by its name that its value is only a part of something',
    pattern: /(^|_)(prefix|partial|contains|match|replace(ment)?|line|content|text|message)$/,
    example: ['a.yaml', 'peerPrefix: /ip4/192.0.2.1/tcp/', 'no finding'],
  },
  appendedVariable: {
    reason: 'A script that appends to a variable completes its value, unless it appends another word or item',
    pattern: /\b(\w{1,80})(?:\+=(?!["']?[ (,])|="?\$\{?\1\b\}?"?[\w/$])/g,
    example: ['a.sh', 'OP_NODE_P2P_STATIC=/ip4/192.0.2.1/tcp/1\nOP_NODE_P2P_STATIC+=/p2p/$ID', 'no finding'],
  },
  extendedVariable: {
    reason: 'A variable that is used with more text right after it holds only the start of an address',
    pattern: unionOf(
      [
        /\$(\w+)"?[/$]/, // $NAME/ and $NAME$MORE
        /[{(. ](\w{1,80})(?::-[^}\n]{0,80}| \| \w+)? ?[})]{1,2}"?[\w/${]/, // ${NAME}/ and {{ .name }}/
        /\{\{ ?(\w{1,80}) [~+] /, // {{ name ~ more }}
      ],
      'g',
    ),
    example: ['a.env', 'BASE=/ip4/192.0.2.1/tcp\nPEER=$BASE/4001', 'no finding'],
  },
  namedTemplate: {
    reason: 'The lines of a named Helm template are put into other text, which may complete them',
    pattern: /^\{\{-? *define /,
    example: ['_helpers.tpl', '{{ define "peer" }}\n/ip4/192.0.2.1/tcp/\n{{ end }}', 'no finding'],
  },
  unfinishedOutput: {
    reason: 'A printed setting that ends in a separator or a name is continued by the next command, or is prose',
    pattern: /([/,.\s\\]|\/(tcp|udp|p2p))$/,
    example: ['a.sh', 'echo "polkadot --listen-addr /ip4/0.0.0.0/tcp/" >> start', 'no finding'],
  },

  // Placeholders that have no brackets or sigils. Each is a whole segment.

  ellipsis: {
    reason: 'Dots stand for what was left out, and a lone "%" or "@" is what `xargs -I` replaces',
    pattern: /\.\.\.|…|^(\w*\.\.|[%@])$/,
    example: ['a.yaml', 'peer: /ip4/192.0.2.1/tcp/1/p2p/12D3KooW...', 'no finding'],
  },
  wildcard: {
    reason: 'Some programs filter addresses with wildcards or regular expressions',
    pattern: /\*|\.\+$/,
    example: ['a.yaml', 'deny: /ip4/192.0.*.*/tcp/*', 'no finding'],
  },
  capitalName: {
    reason: 'A name in capitals is to be replaced',
    pattern: /^[A-Z_]{2}[A-Z\d_-]*$/,
    example: ['a.yaml', 'peer: /ip4/HOST/tcp/1', 'no finding'],
  },
  betweenSigils: {
    reason: 'A name that starts and ends with the same sign is to be replaced, whichever sign a template uses',
    pattern: /^([_%~+:=-])\1*(?![\da-f]{1,4}:)[a-z][\w.-]*\1+$/i,
    example: ['a.yaml', 'peer: /ip4/__host__/tcp/~p2p.port~', 'no finding'],
  },
  otherBrackets: {
    reason:
      'A name in guillemets, or in the brackets of another script, is to be replaced. Curly quotes are not brackets',
    pattern: /^[\p{Ps}«‹](?<![[({„‚])\p{L}[\p{L}\d _.-]*[\p{Pe}»›]$/u,
    example: ['a.yaml', 'peer: /ip4/«host»/tcp/【port】', 'no finding'],
  },
  exampleWord: {
    reason: 'A value that starts with "your" or is crossed out is to be replaced',
    pattern: /^(your[\w.-]*|(Qm|12D3KooW|16Uiu2HAm)?x{2,})$/i,
    example: ['a.yaml', 'peer: /ip4/your-server/tcp/xxxx', 'no finding'],
  },
  wordForIp: {
    reason: 'A name for an IP address stands for one',
    pattern: /^_*([a-z]+[_-])?(ip|ip[_-]?address|address)_*$/i,
    example: ['a.yaml', 'peer: /ip4/public_ip/tcp/1', 'no finding'],
  },
  lettersForIp: {
    reason: 'Letters in the place of numbers stand for any IP address. One letter other than x, y, z or n is a typo',
    pattern: unionOf(
      [
        /^(?=(?:.*[.:]){2})(?=(?:.*[.:])?(?:x+|y+|z+|n+)(?:[.:]|$))(?:(?:[\da-f]*|w+|x+|y+|z+|n+)(?:[.:]|$))+$/,
        /^(?:(?:\d+|([a-z])\1*)\.){2}([a-z])\2*\.([a-z])\3*$/, // a.b.c.d and 192.168.aaa.bbb
      ],
      'i',
    ),
    example: ['a.yaml', 'peer: /ip4/y.y.y.y/tcp/1', 'no finding'],
  },
  wordForPort: {
    reason: 'A name for a port, or one letter in the place of each digit, stands for a port',
    pattern: /^(_*([a-z\d]+[_-])?port_*|([a-z])\3{2,4})$/i,
    example: ['a.yaml', 'peer: /ip4/192.0.2.1/tcp/p2p_port', 'no finding'],
  },
  wordForPeerId: {
    reason: 'A real peer id is random, so a short one that is made of English words is an example',
    pattern: unionOf([
      /[Yy]our|YOUR|[Ee]xample|EXAMPLE|[Pp]eer|PEER|[Nn]ode|NODE|[Rr]elay|RELAY|[Cc]hange[_-]?[Mm]e/,
      /^(Qm|12D3K(ooW)?|16Uiu2HAm)(([A-Z][a-z]{2,})+(I[Dd]|[A-Z])?|abc|ABC|xyz|XYZ)\d*$/, // QmAlice1
    ]),
    example: ['a.yaml', 'peer: /ip4/192.0.2.1/tcp/1/p2p/QmYourRelay', 'no finding'],
  },
  nameAfterPlaceholder: {
    reason: 'No value of a placeholder makes an IP address of a segment that ends in a domain',
    pattern: /\.[a-z][a-z\d-]*\.[a-z]{2,}$/,
    example: ['a.env', 'PEER=/ip4/node-${N}.example.com/tcp/1', 'fixed'],
  },
} satisfies Record<string, Guess>

type GuessName = keyof typeof GUESSES

const BY_NAME = new Map<string, Guess>(Object.entries(GUESSES))

export const patternOf = (guess: GuessName): RegExp => (BY_NAME.get(guess) as Guess).pattern

/** Whether a guess applies to the text. A sticky pattern is tried at the offset `at`. */
export function seems(guess: GuessName, text: string, at = 0): boolean {
  const pattern = patternOf(guess)
  pattern.lastIndex = at
  return pattern.test(text)
}
