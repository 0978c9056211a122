//! The library's sources, in the order in which they are tried.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::http;
use super::service::Service;
use crate::fold;
use crate::i18n::{Message, msg};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Source {
    /// What names it on the command line.
    pub id: String,
    pub name: String,
    pub location: Location,
    /// Whether the window uses it. A command uses the sources that it names.
    #[serde(default)]
    pub is_on: bool,
    /// It is the library's own catalogue: a book found there needs one more item, not a record.
    #[serde(default)]
    pub is_own_catalogue: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Location {
    Server {
        /// The id of a [`Service`].
        service: String,
        /// Empty for the service's usual address.
        #[serde(default)]
        url: String,
    },
    File(PathBuf),
}

/// A source, ready to be asked.
#[derive(Clone, Copy, Debug)]
pub enum Endpoint<'a> {
    Server {
        service: &'static Service,
        url: &'a str,
    },
    File(&'a Path),
}

impl Source {
    pub fn new(name: &str, location: Location) -> Self {
        Self {
            id: id_for(name),
            name: name.to_owned(),
            location,
            is_on: false,
            is_own_catalogue: false,
        }
    }

    pub fn of_service(service: &Service, url: &str) -> Self {
        let location = Location::Server {
            service: service.id.clone(),
            url: url.to_owned(),
        };
        Self {
            id: service.id.clone(),
            ..Self::new(&service.name, location)
        }
    }

    pub fn of_file(path: &Path) -> Self {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        Self::new(&name, Location::File(path.to_owned()))
    }

    /// Whether it stands for a service that has an address of its own, and so is always listed.
    pub fn is_built_in(&self) -> bool {
        Service::named(&self.id).is_some_and(|service| !service.url.is_empty())
    }

    pub fn file(&self) -> Option<&Path> {
        match &self.location {
            Location::File(path) => Some(path),
            Location::Server { .. } => None,
        }
    }

    /// Whether it may have bibliographic records, rather than authorities alone.
    pub fn has_records(&self) -> bool {
        match &self.location {
            Location::File(_) => true,
            Location::Server { service, .. } => {
                Service::named(service).is_none_or(|service| service.sru().is_some())
            }
        }
    }

    /// Fails if its service is no longer defined, or if its address is not one.
    pub fn endpoint(&self) -> Result<Endpoint<'_>, Message> {
        match &self.location {
            Location::File(path) => Ok(Endpoint::File(path)),
            Location::Server { service, url } => {
                let service = Service::named(service)
                    .ok_or_else(|| msg!("source-service-unknown", id = service))?;
                let url = match url.trim() {
                    "" if service.url.is_empty() => {
                        return Err(msg!("source-needs-address", name = &self.name));
                    }
                    "" => &service.url,
                    own => own,
                };
                http::check_url(url)?;
                Ok(Endpoint::Server { service, url })
            }
        }
    }
}

/// The part of the settings that says where records may be looked for. At first no source is on.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct SourceSettings {
    /// As the library left them. Read them through [`Self::all`].
    pub list: Vec<Source>,
    /// Empty for the system's.
    pub proxy: String,
}

impl SourceSettings {
    /// Those of the list, then each service with an address that it does not name, turned off.
    pub fn all(&self) -> Vec<Source> {
        let mut sources = self.list.clone();
        for service in Service::all() {
            if !service.url.is_empty() && sources.iter().all(|source| source.id != service.id) {
                sources.push(Source::of_service(service, ""));
            }
        }
        sources
    }

    /// Takes the list as the user has changed it. A source that was renamed gets an id to match.
    pub fn set(&mut self, mut sources: Vec<Source>) {
        let before = self.all();
        for rank in 0..sources.len() {
            let source = &sources[rank];
            let is_known = |known: &Source| known.id == source.id && known.name == source.name;
            if !before.iter().any(is_known) {
                let wanted = id_for(&source.name);
                sources[rank].id.clear();
                sources[rank].id = free_id(&wanted, &sources);
            }
        }
        self.list = sources;
    }

    /// At the end, and turned on. A file that is listed already is only turned on.
    pub fn add(&mut self, source: Source) {
        self.list = self.all();
        let is_same_file =
            |known: &&mut Source| source.file().is_some() && known.location == source.location;
        if let Some(known) = self.list.iter_mut().find(is_same_file) {
            known.is_on = true;
            return;
        }
        self.list.push(Source {
            id: free_id(&source.id, &self.list),
            is_on: true,
            ..source
        });
    }

    pub fn turned_on(&self) -> impl Iterator<Item = &Source> {
        self.list.iter().filter(|source| source.is_on)
    }

    /// The source that a command's SOURCE names: an id, `ID=URL`, or a record file.
    pub fn named(&self, argument: &Path) -> Result<Source, Message> {
        let text = argument.to_str().unwrap_or_default();
        let source = if let Some(source) = self.with_id(text) {
            source
        } else if argument.is_file() {
            Source::of_file(argument)
        } else if let Some((id, address)) = text.split_once('=')
            && let Some(mut source) = self.with_id(id)
            && let Location::Server { url, .. } = &mut source.location
        {
            // An empty address must not stand for the usual one.
            http::check_url(address)?;
            address.clone_into(url);
            source
        } else {
            let ids: Vec<_> = self.all().into_iter().map(|source| source.id).collect();
            let known = ids.join(", ");
            return Err(msg!("source-unknown", text = argument, known = known));
        };
        source.endpoint()?;
        Ok(source)
    }

    fn with_id(&self, id: &str) -> Option<Source> {
        let id = id.to_lowercase();
        let listed = self.list.iter().find(|source| source.id == id).cloned();
        listed.or_else(|| Some(Source::of_service(Service::named(&id)?, "")))
    }
}

fn id_for(name: &str) -> String {
    match fold::words(name).as_str() {
        "" => "source".to_owned(),
        words => words.replace(' ', "-"),
    }
}

/// `wanted`, with a number after it if another source has it.
fn free_id(wanted: &str, sources: &[Source]) -> String {
    let numbered = (2..).map(|number| format!("{wanted}-{number}"));
    let mut ids = std::iter::once(wanted.to_owned()).chain(numbered);
    ids.find(|id| sources.iter().all(|source| source.id != *id))
        .unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn address(settings: &SourceSettings, argument: &str) -> Result<String, &'static str> {
        let source = settings.named(Path::new(argument));
        Ok(
            match source.map_err(|cause| cause.id)?.endpoint().unwrap() {
                Endpoint::Server { service, url } => format!("{} {url}", service.id),
                Endpoint::File(path) => path.display().to_string(),
            },
        )
    }

    #[test]
    fn at_first_the_agencies_are_listed_and_none_is_on() {
        let all = SourceSettings::default().all();
        assert_eq!(all[0].id, "bnf");
        assert_eq!(all[1].id, "sudoc");
        assert!(all.iter().all(|source| !source.is_on));
    }

    #[test]
    fn an_argument_is_an_id_an_id_at_an_address_or_a_file() {
        let own = Location::Server {
            service: "koha".to_owned(),
            url: "http://opac.example/biblios".to_owned(),
        };
        let settings = SourceSettings {
            list: vec![Source::new("Ma Médiathèque", own)],
            proxy: String::new(),
        };
        let file = concat!(env!("CARGO_MANIFEST_DIR"), "/assets/sample.txt");
        for (argument, expected) in [
            ("bnf", Ok("bnf https://catalogue.bnf.fr/api/SRU")),
            ("sudoc=http://[::1]/a?b=c", Ok("sudoc http://[::1]/a?b=c")),
            ("ma-mediatheque", Ok("koha http://opac.example/biblios")),
            (file, Ok(file)),
            ("koha", Err("source-needs-address")),
            ("bnf=", Err("http-not-an-address")),
            ("bfn", Err("source-unknown")),
        ] {
            assert_eq!(address(&settings, argument), expected.map(str::to_owned));
        }
    }
}
