import { refuse } from '../errors.js'

/** The longest path that fits in `sockaddr_un`. Node silently truncates a longer one. */
function maxBytes(platform: NodeJS.Platform): number {
  if (platform === 'win32') return Number.POSITIVE_INFINITY
  return platform === 'linux' ? 107 : 103
}

/** Converts the path of a `/unix` address to the form that Node needs on this platform. */
export function socketPath(path: string, platform: NodeJS.Platform): string {
  // A leading NUL names one of Linux's abstract sockets; a later one would end the path.
  if (path.includes('\0', 1) || /\p{Cs}/u.test(path)) refuse('a UTF-8 socket path without NUL', path, 'unsupported')
  // Go writes the drive path C:/a as /unix/C:/a, which reads as the path /C:/a.
  if (platform === 'win32' && /^\/[a-z]:[/\\]/i.test(path)) return path.slice(1)
  // Node would treat a bare number as a port.
  const usable = Number.isNaN(Number(path)) ? path : `./${path}`
  const max = maxBytes(platform)
  return Buffer.byteLength(usable) <= max ? usable : refuse(`a socket path of at most ${max} bytes`, path, 'too-large')
}
