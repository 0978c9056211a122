//! The services that Pavé can ask, from `assets/sources` and the library's own `sources` folder.

use std::sync::LazyLock;

use serde::Deserialize;

use super::authorities::IdRef;
use super::sru::Sru;
use crate::data::{DataKind, Version1};

/// A kind of server: how it is asked and, if there is only one, where.
#[derive(Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Service {
    version: Version1,
    pub id: String,
    pub name: String,
    /// Empty for a program that each library runs at an address of its own.
    #[serde(default)]
    pub url: String,
    pub protocol: Protocol,
}

#[derive(Debug, PartialEq, Eq, Deserialize)]
pub enum Protocol {
    Sru(Box<Sru>),
    IdRef(IdRef),
}

impl Service {
    pub fn all() -> &'static [Self] {
        static ALL: LazyLock<Vec<Service>> = LazyLock::new(|| {
            let mut services = Vec::<Service>::new();
            for service in DataKind::Sources.load::<Service>() {
                match services.iter_mut().find(|known| known.id == service.id) {
                    Some(known) => *known = service,
                    None => services.push(service),
                }
            }
            services
        });
        &ALL
    }

    pub fn named(id: &str) -> Option<&'static Self> {
        Self::all().iter().find(|service| service.id == id)
    }

    /// How it is asked for bibliographic records, if it has any.
    pub fn sru(&self) -> Option<&Sru> {
        match &self.protocol {
            Protocol::Sru(sru) => Some(sru),
            Protocol::IdRef(_) => None,
        }
    }
}
