//! A record made from the one on show: the next volume of its set, or its serial under a new title.

use super::Actions;
use crate::batch::Change;
use crate::form::definition::template::Template;
use crate::form::with_article_marked;
use crate::gui::command::Command;
use crate::gui::dialogs::Prompt;
use crate::i18n::{msg, t};
use crate::operations::Proposal;
use crate::record::Record;
use crate::session::Transaction;
use crate::unimarc::parts;

impl Actions<'_> {
    fn signed(&self, mut record: Record) -> Record {
        let identifier = self.document().batch().new_identifier();
        let library = &self.state.workspace.settings().library;
        library.sign(&mut record, &identifier);
        record
    }

    pub(super) fn add_next_volume(&mut self) {
        let Some(next) = self
            .editor()
            .and_then(|editor| parts::next_volume(editor.record()))
        else {
            return self.set_status(msg!("next-volume-unknown"));
        };
        let mut rows = Template::suiting(self.state.workspace.templates(), &next).cloned();
        if let Some(rows) = &mut rows
            && next.value("200", 'h').is_some()
        {
            rows.show.push("title/part-title".to_owned());
        }
        self.add_records(Transaction::Add(self.signed(next), rows.map(Box::new)));
        self.set_status(msg!("next-volume-made"));
    }

    pub(super) fn ask_for_new_title(&mut self) {
        let prompt = Prompt::new(Command::NewTitle.title(), t!("new-title-question"));
        self.ask_for_text(prompt, |actions, title| {
            actions.add_continuation(title.trim());
        });
    }

    /// Both records get their link, in one step.
    fn add_continuation(&mut self, title: &str) {
        let Some(editor) = self.editor() else { return };
        let mut earlier = editor.record().clone();
        let title = with_article_marked(title, earlier.value("101", 'a').unwrap_or("fre"));
        let later = self.signed(parts::continuation(&earlier, &title));
        earlier.insert(parts::link_to(&later, "440"));
        let proposal = Proposal {
            changes: vec![(editor.id, Change::put(&earlier))],
            added: vec![Change::put(&later)],
            ..Proposal::based_on(&self.document().batch().revision())
        };
        self.add_records(Transaction::Proposal(Box::new(proposal)));
        self.set_status(msg!("new-title-made"));
    }
}
