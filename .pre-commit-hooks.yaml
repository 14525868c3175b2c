- id: multiaddr-check
  name: multiaddr check
  description: Finds bad multiaddrs in config files.
  language: node
  # pre-commit names each staged file, and without this flag a named file is always checked.
  entry: multiaddr check --force-exclude
  types: [text]
  # One run gives one summary, and the files in order.
  require_serial: true
