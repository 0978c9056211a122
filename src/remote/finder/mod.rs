//! Asks the sources in turn, and keeps only the records that answer the request.

mod open_source;
#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::found::Found;
use super::http::Client;
use super::journal::Journal;
use super::source::{Endpoint, Source, SourceSettings};
use super::wanted::Wanted;
use crate::i18n::{Message, msg};
use crate::job::Progress;
use crate::rda::number::Number;
use open_source::OpenSource;

pub struct Finder {
    sources: Vec<OpenSource>,
    client: Client,
    data_folder: PathBuf,
    journal: Option<Journal>,
}

impl Finder {
    /// The library's own catalogue is asked first, and the others in their order. Those that have no bibliographic
    /// records are left out.
    pub fn new(mut sources: Vec<Source>, client: Client, data_folder: &Path) -> Self {
        sources.retain(Source::has_records);
        sources.sort_by_key(|source| !source.is_own_catalogue);
        Self {
            sources: sources.into_iter().map(OpenSource::new).collect(),
            client,
            data_folder: data_folder.to_owned(),
            journal: None,
        }
    }

    pub fn of_those_on(settings: &SourceSettings, data_folder: &Path) -> Result<Self, Message> {
        let sources = settings.turned_on().cloned().collect();
        Ok(Self::new(
            sources,
            Client::new(&settings.proxy)?,
            data_folder,
        ))
    }

    /// Keeps the answers in the file at `path`, and takes up those of a run that was stopped. Gives how many those are.
    pub fn keep_journal(&mut self, path: &Path, life: Duration) -> Result<usize, Message> {
        let sources: Vec<_> = self.sources.iter().map(|open| &open.source).collect();
        // Files answer as quickly as a journal would.
        if sources.iter().all(|source| source.file().is_some()) {
            return Ok(0);
        }
        Ok(self
            .journal
            .insert(Journal::open(path, &sources, life)?)
            .count())
    }

    /// Indexes the files that need it, rather than at the first request. Gives what went wrong.
    pub fn open_files(&mut self, progress: &Progress) -> Vec<Message> {
        let sources = self.sources.iter_mut();
        sources
            .filter_map(|open| open.open_file(&self.data_folder, progress).err())
            .collect()
    }

    /// Whether any source can be searched for that kind of number.
    pub fn can_find(&self, number: &Number) -> bool {
        self.sources
            .iter()
            .any(|open| match open.source.endpoint() {
                Ok(Endpoint::Server { service, .. }) => service
                    .sru()
                    .is_some_and(|sru| !sru.number_queries(number).is_empty()),
                Ok(Endpoint::File(_)) | Err(_) => true,
            })
    }

    /// Once nothing is left to ask again.
    pub fn remove_journal(&mut self) {
        if let Some(journal) = self.journal.take() {
            journal.remove();
        }
    }

    /// `asking` is told of each source before it is asked.
    pub fn find(
        &mut self,
        wanted: &Wanted,
        progress: &Progress,
        asking: &dyn Fn(&Source),
    ) -> Found {
        match wanted {
            Wanted::Mistyped(_) => Found::default(),
            _ if self.sources.is_empty() => Found::failure(msg!("no-source-on")),
            Wanted::Words(_) => self.find_words(wanted, progress, asking),
            Wanted::Number(number) if !self.can_find(number) => {
                Found::failure(msg!("no-source-for-number"))
            }
            Wanted::Number(number) => {
                if let Some(found) = self.journal.as_ref().and_then(|it| it.answer_to(number)) {
                    return found;
                }
                let found = self.find_number(number, progress, asking);
                if let Some(journal) = &mut self.journal {
                    journal.add(number, &found);
                }
                found
            }
        }
    }

    /// The first source that has it gives the answer.
    fn find_number(
        &mut self,
        number: &Number,
        progress: &Progress,
        asking: &dyn Fn(&Source),
    ) -> Found {
        let wanted = Wanted::Number(number.clone());
        let mut found = Found::default();
        // While the library's own catalogue has not answered, it might get a second record for a book that it has.
        let mut own_problems = Vec::new();
        for open in &mut self.sources {
            asking(&open.source);
            let mut answer = match open.ask(&wanted, &self.client, &self.data_folder, progress) {
                Ok(None) => continue,
                Ok(Some(page)) => open.verified(number, page),
                Err(cause) => Found::failure(open.blamed(cause)),
            };
            if !answer.hits.is_empty() {
                answer.gaps.append(&mut own_problems);
                answer.failures = found.failures;
                return answer;
            }
            if open.source.is_own_catalogue {
                own_problems.extend(answer.problems().cloned());
            } else {
                found.gaps.append(&mut answer.gaps);
                found.failures.append(&mut answer.failures);
            }
        }
        found.failures.append(&mut own_problems);
        found
    }

    /// Every source gives its first records.
    fn find_words(
        &mut self,
        words: &Wanted,
        progress: &Progress,
        asking: &dyn Fn(&Source),
    ) -> Found {
        let mut found = Found::default();
        for open in &mut self.sources {
            asking(&open.source);
            match open.ask(words, &self.client, &self.data_folder, progress) {
                Ok(None) => {}
                Ok(Some(page)) => {
                    found.has_more |= page.total > page.received();
                    let answer = open.usable(page);
                    found.hits.extend(answer.hits);
                    found.gaps.extend(answer.gaps);
                }
                Err(cause) => found.failures.push(open.blamed(cause)),
            }
        }
        found
    }
}
