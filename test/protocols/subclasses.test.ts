import { describe, expect, test } from 'vitest'
import { errorOf, registries, Service } from '../support/helpers.ts'
import {
  goRegistry,
  HttpPath,
  Memory,
  Multiaddr,
  multiaddr,
  Registry,
  RootedUnix,
  StringProtocol,
  Tcp,
  Unix,
} from '../support/kit.ts'

describe("a user's class is called through its own methods", () => {
  test('its constructor decides what is valid, in text and in bytes', () => {
    class Unprivileged extends Tcp {
      constructor(port) {
        super(port)
        if (port < 1024) throw new RangeError('a privileged port')
      }
    }
    const registry = Registry.standard.with(Unprivileged)
    const inputs = ['/tcp/80', multiaddr('/tcp/80').bytes, '/tcp/8080']
    expect(inputs.map((input) => Multiaddr.tryFrom(input, registry)?.toString())).toEqual([
      undefined,
      undefined,
      '/tcp/8080',
    ])
  })

  test('a method that is assigned after registration is called too', () => {
    class Shout extends StringProtocol {
      static code = 0x300001
      static prefix = 'shout'
    }
    const registry = Registry.standard.with(Shout)
    Shout.readText = (text) => new Shout(text.toUpperCase())
    expect(`${Multiaddr.from('/shout/a', registry)}`).toBe('/shout/A')
  })
})

describe('first, last and all return the class that they are given', () => {
  class MyTcp extends Tcp {
    isPrivileged() {
      return this.port < 1024
    }
  }

  test.each(Object.entries(registries))('a subclass of the standard class, in the %s registry', (_, registry) => {
    const address = Multiaddr.from('/tcp/80/ws/tcp/8080', registry)
    const found = [address.first(MyTcp), address.last(MyTcp), ...address.all(MyTcp)]
    expect(found.map((each) => each.isPrivileged())).toEqual([true, false, true, false])
  })

  test('the value keeps its meaning where the class has other text or other bytes', () => {
    class HexTcp extends Tcp {
      static readText(text) {
        return new HexTcp(Number.parseInt(text, 16))
      }
      writeText() {
        return this.port.toString(16)
      }
    }
    class MyPath extends HttpPath {}
    class MyMemory extends Memory {}
    const JsHttpPath = registries.js.get('http-path')

    expect(multiaddr('/tcp/80').first(HexTcp)).toStrictEqual(new HexTcp(80))
    expect(multiaddr('/unix/%2Fa').first(RootedUnix)).toStrictEqual(new RootedUnix('/a'))
    expect(multiaddr('/http-path/a').first(JsHttpPath)).toStrictEqual(new JsHttpPath('a'))
    expect(Multiaddr.from('/http-path/a', registries.js).first(MyPath)).toStrictEqual(new MyPath('a'))
    expect(Multiaddr.from('/memory/4', goRegistry).first(MyMemory)).toStrictEqual(new MyMemory('4'))
  })

  test('an unrelated class for the same protocol', () => {
    class Other extends StringProtocol {
      static code = Service.code
      static prefix = Service.prefix
    }
    expect(Multiaddr.of(new Service('a')).first(Other)).toStrictEqual(new Other('a'))
  })

  test("a standard class, or a base of the registry's class, gives the registry's class", () => {
    class Deeper extends MyTcp {}
    const address = Multiaddr.from('/tcp/1/memory/4/unix/a', goRegistry.with(Deeper))
    expect([Tcp, MyTcp, Memory, Unix].map((protocol) => address.first(protocol).constructor)).toEqual([
      Deeper,
      Deeper,
      goRegistry.get('memory'),
      goRegistry.get('unix'),
    ])
  })

  test('a value that the class rejects is an error', () => {
    const address = multiaddr('/unix/a.sock')
    expect(address.has(RootedUnix)).toBe(true)
    expect(errorOf(() => address.first(RootedUnix))).toMatchObject({
      code: 'invalid-value',
      message: 'unix: expected an absolute path, found "a.sock"',
    })
  })
})
