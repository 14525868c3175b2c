import { expect, test } from 'vitest'
import { namesBefore, searchSettingsOf } from '../../src/probe/names/search-domains.ts'
import { node, pathTo } from '../support/command.js'
import { dnsServer } from '../support/servers.ts'

const KUBERNETES = 'search ns.svc.test svc.test\nnameserver 127.0.0.1\noptions timeout:2 ndots:5\n'

test.each([
  [KUBERNETES, {}, 'a.b', ['a.b.ns.svc.test', 'a.b.svc.test']],
  [KUBERNETES, {}, 'a.b.', []],
  [KUBERNETES, {}, 'a.b.c.d.e.f', []],
  [KUBERNETES, { RES_OPTIONS: 'ndots:1' }, 'a.b', []],
  [KUBERNETES, { LOCALDOMAIN: 'env.test' }, 'a.b', ['a.b.env.test']],
  [`${KUBERNETES}domain last.test. # why\n#search no.test`, {}, 'a.b', ['a.b.last.test']],
  ['search .\noptions ndots:5', {}, 'a.b', ['a.b.']],
  ['options ndots:2', {}, 'a.b', ['a.b.office.test']],
  ['search svc.test', {}, 'a.b', []],
])('with %j and %j, %s is tried after %j', (resolvConf, env, name, expected) => {
  expect(namesBefore(name, searchSettingsOf(resolvConf, env, 'laptop.office.test'))).toEqual(expected)
})

// Every name here has an answer, so the system's resolver is never asked. The interop tests compare the two.
test('the default resolver tries the search domains first, and finds one host for both families', async () => {
  const server = await dnsServer({
    'both.test.b.test': { A: ['127.0.0.2'] },
    'both.test': { A: ['127.0.0.9'], AAAA: ['::1'] },
    'broken.test.a.test': 2,
    'broken.test.b.test': { A: ['127.0.0.3'] },
    'broken.test': 2,
    'bare.test': { A: ['127.0.0.4'] },
  })
  const input = `
    import dns from 'node:dns/promises'
    import { probe } from 'multiaddr-kit/probe'
    dns.setServers(['${server}'])
    for (const name of ['both.test', 'broken.test', 'bare.test']) {
      const { endpoints } = await probe('/dns/' + name + '/tcp/1', { scopes: [] })
      console.log(endpoints.map(({ address }) => address).join())
    }`
  const env = { ...process.env, LOCALDOMAIN: 'a.test b.test', RES_OPTIONS: 'ndots:5' }
  const { stdout } = await node(['--input-type=module'], { input, cwd: pathTo(''), env })
  expect(stdout).toBe([2, 3, 4].map((last) => `/ip4/127.0.0.${last}/tcp/1\n`).join(''))
})
