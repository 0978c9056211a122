//! The assistant for INTERMARC, which only tells in what language to look for a title's article.

use crate::form::draft::Draft;
use crate::form::draft::assistant::Assistant;
use crate::intermarc::View;

#[derive(Clone, Debug)]
pub struct Intermarc;

impl Assistant for Intermarc {
    fn cloned(&self) -> Box<dyn Assistant> {
        Box::new(self.clone())
    }

    fn title_language(&self, draft: &Draft) -> Option<String> {
        let view = View::of(&draft.bind().record).record;
        let language = view.value("101", 'g').or(view.value("101", 'a'))?;
        Some(language.to_owned())
    }
}
