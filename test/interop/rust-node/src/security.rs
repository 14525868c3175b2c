//! Noise, TLS or both, chosen at run time. libp2p's own selector is private to its builder.
use libp2p::core::upgrade::{InboundConnectionUpgrade, OutboundConnectionUpgrade, UpgradeInfo};
use libp2p::futures::future::{BoxFuture, Either};
use libp2p::futures::{AsyncRead, AsyncWrite, FutureExt, TryFutureExt};
use libp2p::{PeerId, identity::Keypair, noise, tls};
use std::io;

#[derive(Clone)]
pub struct Security {
    offered: Vec<&'static str>,
    noise: noise::Config,
    tls: tls::Config,
}

impl Security {
    pub fn new(key: &Keypair, choice: &str) -> crate::Result<Self> {
        let offered = match choice {
            "noise" => vec!["/noise"],
            "tls" => vec!["/tls/1.0.0"],
            _ => vec!["/tls/1.0.0", "/noise"],
        };
        let (noise, tls) = (noise::Config::new(key)?, tls::Config::new(key)?);
        Ok(Self {
            offered,
            noise,
            tls,
        })
    }
}

impl UpgradeInfo for Security {
    type Info = &'static str;
    type InfoIter = Vec<&'static str>;

    fn protocol_info(&self) -> Self::InfoIter {
        self.offered.clone()
    }
}

macro_rules! delegate {
    ($upgrade:ident, $method:ident) => {
        impl<C: AsyncRead + AsyncWrite + Send + Unpin + 'static> $upgrade<C> for Security {
            type Output = (PeerId, Either<noise::Output<C>, tls::TlsStream<C>>);
            type Error = io::Error;
            type Future = BoxFuture<'static, io::Result<Self::Output>>;

            fn $method(self, socket: C, name: Self::Info) -> Self::Future {
                if name == "/noise" {
                    let handshake = self.noise.$method(socket, name).map_err(io::Error::other);
                    handshake.map_ok(|(id, s)| (id, Either::Left(s))).boxed()
                } else {
                    let handshake = self.tls.$method(socket, name).map_err(io::Error::other);
                    handshake.map_ok(|(id, s)| (id, Either::Right(s))).boxed()
                }
            }
        }
    };
}

delegate!(InboundConnectionUpgrade, upgrade_inbound);
delegate!(OutboundConnectionUpgrade, upgrade_outbound);
