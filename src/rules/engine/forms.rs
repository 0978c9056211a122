//! The forms under which a file has each authority number and each person's name. It grows with the different
//! headings, not with the records.

use compact_str::CompactString;
use rustc_hash::FxHashMap;

use super::keys::{Fingerprint, Key, KeyKind};

/// Bounds the work on a name that many people have.
const MOST_FORMS: usize = 24;

#[derive(Clone, Debug)]
pub struct Form {
    pub kind: KeyKind,
    pub text: CompactString,
    pub uses: usize,
    /// The last record that was seen with it, as the table's owner numbers them.
    pub holder: usize,
}

impl Form {
    fn is_of(&self, key: &Key) -> bool {
        self.kind == key.kind && self.text == key.value
    }
}

#[derive(Clone, Debug, Default)]
pub struct FormTable(FxHashMap<Fingerprint, Vec<Form>>);

impl FormTable {
    fn count(&mut self, fingerprint: Fingerprint, form: Form) {
        let forms = self
            .0
            .entry(fingerprint)
            .or_insert_with(|| Vec::with_capacity(1));
        match forms
            .iter()
            .position(|other| other.kind == form.kind && other.text == form.text)
        {
            Some(rank) => {
                forms[rank].uses += form.uses;
                forms[rank].holder = form.holder;
            }
            None if forms.len() < MOST_FORMS => forms.push(form),
            None => {}
        }
    }

    pub fn add(&mut self, key: &Key, holder: usize) {
        let form = Form {
            kind: key.kind,
            text: key.value.clone(),
            uses: 1,
            holder,
        };
        self.count(key.fingerprint, form);
    }

    pub fn remove(&mut self, key: &Key) {
        let Some(forms) = self.0.get_mut(&key.fingerprint) else {
            return;
        };
        if let Some(form) = forms.iter_mut().find(|form| form.is_of(key)) {
            form.uses -= 1;
        }
        forms.retain(|form| form.uses > 0);
        if forms.is_empty() {
            self.0.remove(&key.fingerprint);
        }
    }

    pub fn merge(&mut self, later: Self) {
        for (fingerprint, forms) in later.0 {
            for form in forms {
                self.count(fingerprint, form);
            }
        }
    }

    pub fn forms(&self, fingerprint: Fingerprint) -> &[Form] {
        self.0.get(&fingerprint).map_or(&[], Vec::as_slice)
    }

    /// The other texts that are at least as common as that of `key`: the rarer form is the one to look at.
    pub fn rivals<'a>(&'a self, key: &'a Key) -> impl Iterator<Item = &'a Form> {
        let forms = self.forms(key.fingerprint);
        let own: usize = forms
            .iter()
            .filter(|form| form.text == key.value)
            .map(|form| form.uses)
            .sum();
        forms
            .iter()
            .filter(move |form| form.text != key.value && form.uses >= own)
    }
}
