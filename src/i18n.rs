//! French and English: messages from the Fluent files of `assets/i18n`, labels from the RON files.

use std::cell::Cell;
use std::fmt;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, Ordering};

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource, FluentValue};
use include_dir::{Dir, include_dir};
use serde::{Deserialize, Serialize};

static TRANSLATIONS: Dir = include_dir!("$CARGO_MANIFEST_DIR/assets/i18n");
static FRENCH: LazyLock<FluentBundle<FluentResource>> = LazyLock::new(|| bundle(Language::French));
static ENGLISH: LazyLock<FluentBundle<FluentResource>> =
    LazyLock::new(|| bundle(Language::English));
static PROCESS_SPEAKS_FRENCH: AtomicBool = AtomicBool::new(false);

thread_local! {
    // Lets windows under test speak different languages side by side.
    static THREAD_LANGUAGE: Cell<Option<Language>> = const { Cell::new(None) };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Language {
    French,
    English,
}

impl Language {
    pub const ALL: [Self; 2] = [Self::French, Self::English];

    pub fn of_system() -> Self {
        match sys_locale::get_locale() {
            Some(locale) if locale.starts_with("fr") => Self::French,
            _ => Self::English,
        }
    }

    pub fn current() -> Self {
        THREAD_LANGUAGE.get().unwrap_or_else(|| {
            if PROCESS_SPEAKS_FRENCH.load(Ordering::Relaxed) {
                Self::French
            } else {
                Self::English
            }
        })
    }

    pub fn make_current(self) {
        THREAD_LANGUAGE.set(Some(self));
        // Unit tests share one process, and must not change each other's language.
        PROCESS_SPEAKS_FRENCH.store(self == Self::French && !cfg!(test), Ordering::Relaxed);
    }

    pub fn code(self) -> &'static str {
        match self {
            Self::French => "fr",
            Self::English => "en",
        }
    }

    fn bundle(self) -> &'static FluentBundle<FluentResource> {
        match self {
            Self::French => &FRENCH,
            Self::English => &ENGLISH,
        }
    }
}

fn bundle(language: Language) -> FluentBundle<FluentResource> {
    let mut bundle = FluentBundle::new_concurrent(language.code().parse().into_iter().collect());
    // Isolation marks would end up in copied text and in reports.
    bundle.set_use_isolating(false);
    for file in TRANSLATIONS
        .get_dir(language.code())
        .into_iter()
        .flat_map(Dir::files)
    {
        let source = file.contents_utf8().unwrap_or_default().to_owned();
        bundle.add_resource_overriding(
            FluentResource::try_new(source).unwrap_or_else(|(read, _)| read),
        );
    }
    bundle
}

/// A text in both languages, written `("French", "English")` in RON.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Label(pub String, pub String);

impl Label {
    pub fn same(text: &str) -> Self {
        Self(text.to_owned(), text.to_owned())
    }

    pub fn french(&self) -> &str {
        &self.0
    }

    pub fn get(&self) -> &str {
        self.in_language(Language::current())
    }

    pub fn in_language(&self, language: Language) -> &str {
        match language {
            Language::French => &self.0,
            Language::English => &self.1,
        }
    }
}

/// A message that is put into words only when shown, so that it follows a change of language.
#[derive(Clone, Debug, PartialEq)]
pub struct Message {
    pub id: &'static str,
    pub arguments: Vec<(&'static str, Argument)>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Argument {
    Text(String),
    Number(u64),
    Label(Label),
    Message(Message),
}

impl Message {
    pub fn label(&self) -> Label {
        Label(
            self.in_language(Language::French),
            self.in_language(Language::English),
        )
    }

    pub fn in_language(&self, language: Language) -> String {
        let mut arguments = FluentArgs::with_capacity(self.arguments.len());
        for (name, argument) in &self.arguments {
            let value: FluentValue = match argument {
                Argument::Text(text) => text.as_str().into(),
                Argument::Number(number) => number.into(),
                Argument::Label(label) => label.in_language(language).into(),
                Argument::Message(message) => message.in_language(language).into(),
            };
            arguments.set(*name, value);
        }
        translate(self.id, language, Some(&arguments)).unwrap_or_else(|| self.id.to_owned())
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.in_language(Language::current()))
    }
}

impl std::error::Error for Message {}

/// The text of a message whose id is only known at run time.
pub fn translate(id: &str, language: Language, arguments: Option<&FluentArgs>) -> Option<String> {
    let bundle = language.bundle();
    let pattern = bundle.get_message(id)?.value()?;
    let mut text = String::with_capacity(
        if arguments.is_some_and(|given| given.iter().next().is_some()) {
            256
        } else {
            0
        },
    );
    bundle
        .write_pattern(&mut text, pattern, arguments, &mut Vec::new())
        .ok()?;
    Some(text)
}

macro_rules! arguments_from {
    ($($type:ty => |$value:ident| $argument:expr),* $(,)?) => {
        $(impl From<$type> for Argument {
            fn from($value: $type) -> Self {
                $argument
            }
        })*
    };
}

arguments_from! {
    String => |text| Self::Text(text),
    &String => |text| Self::Text(text.clone()),
    &str => |text| Self::Text(text.to_owned()),
    char => |letter| Self::Text(letter.to_string()),
    &std::path::Path => |path| Self::Text(path.display().to_string()),
    usize => |number| Self::Number(number as u64),
    u64 => |number| Self::Number(number),
    &Label => |label| Self::Label(label.clone()),
    Message => |message| Self::Message(message),
}

/// Makes a [`Message`] from its id, then any `name = value`.
macro_rules! msg {
    ($id:literal $(, $name:ident = $value:expr)* $(,)?) => {
        $crate::i18n::Message {
            id: $id,
            arguments: vec![$((stringify!($name), $crate::i18n::Argument::from($value))),*],
        }
    };
}

/// Like `msg!`, but gives the text at once, in the current language.
macro_rules! t {
    ($($message:tt)*) => {
        $crate::i18n::msg!($($message)*).to_string()
    };
}

pub(crate) use {msg, t};

/// A system error in words that a cataloguer can act on.
pub fn explain(error: &std::io::Error) -> Message {
    use std::io::ErrorKind::*;
    match error.kind() {
        NotFound | StaleNetworkFileHandle => msg!("io-not-found"),
        PermissionDenied | ReadOnlyFilesystem => msg!("io-denied"),
        StorageFull | QuotaExceeded | FileTooLarge => msg!("io-full"),
        IsADirectory => msg!("io-folder"),
        _ => msg!("verbatim", text = error.to_string()),
    }
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeMap, BTreeSet};
    use std::path::Path;

    use regex::Regex;

    use super::*;

    /// Each message id with the variables that its text uses.
    fn messages(language: Language) -> BTreeMap<String, BTreeSet<String>> {
        let entry = Regex::new(r"(?m)^([a-z][\w-]*) =(.*(?:\n .*)*)").unwrap();
        let variable = Regex::new(r"\{ \$(\w+)").unwrap();
        let mut messages = BTreeMap::new();
        for file in TRANSLATIONS.get_dir(language.code()).unwrap().files() {
            let source = file.contents_utf8().unwrap();
            if let Err((_, errors)) = FluentResource::try_new(source.to_owned()) {
                panic!("{}: {errors:?}", file.path().display());
            }
            for found in entry.captures_iter(source) {
                let variables = variable
                    .captures_iter(&found[2])
                    .map(|v| v[1].to_owned())
                    .collect();
                assert!(
                    messages.insert(found[1].to_owned(), variables).is_none(),
                    "{} stands twice",
                    &found[1]
                );
            }
        }
        messages
    }

    /// The text of a file, or of all those under a folder.
    fn source_code(path: &Path) -> String {
        if !path.is_dir() {
            return std::fs::read_to_string(path).unwrap();
        }
        path.read_dir()
            .unwrap()
            .map(|entry| source_code(&entry.unwrap().path()))
            .collect()
    }

    #[test]
    fn both_languages_have_the_same_messages_and_variables() {
        let french = messages(Language::French);
        let english = messages(Language::English);
        let differing: Vec<_> = french
            .keys()
            .chain(english.keys())
            .filter(|id| french.get(*id) != english.get(*id))
            .collect();
        assert!(differing.is_empty(), "{differing:?}");
    }

    /// The names of the arguments in `call`, which starts just after a message's id and may run past its end.
    fn argument_names(call: &str) -> BTreeSet<String> {
        static TOKEN: LazyLock<Regex> = LazyLock::new(|| {
            Regex::new(r#"(?s)"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])'|,\s*(\w+) =\s|[()\[\]{}]"#)
                .unwrap()
        });
        let mut names = BTreeSet::new();
        let mut depth = 0;
        for token in TOKEN.captures_iter(call) {
            match &token[0] {
                "(" | "[" | "{" => depth += 1,
                ")" if depth == 0 => break,
                ")" | "]" | "}" => depth -= 1,
                _ if depth == 0 => names.extend(token.get(1).map(|name| name.as_str().to_owned())),
                _ => {}
            }
        }
        names
    }

    #[test]
    fn each_message_is_given_the_arguments_that_its_text_uses() {
        let known = messages(Language::English);
        let call = Regex::new(r#"\b(?:msg|t)!\(\s*"([\w-]+)""#).unwrap();
        let mut wrong = Vec::new();
        for entry in Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("src")
            .read_dir()
            .unwrap()
        {
            let module = entry.unwrap().path();
            // The rules' engine adds the value at fault, and its correction, to a rule's message.
            let added_later: &[&str] = if module.ends_with("rules") {
                &["value", "right"]
            } else {
                &[]
            };
            let code = source_code(&module);
            for found in call.captures_iter(&code) {
                let id = &found[1];
                let Some(used) = known.get(id) else { continue };
                let given = argument_names(&code[found.get_match().end()..]);
                let lacks_one = used
                    .difference(&given)
                    .any(|name| !added_later.contains(&name.as_str()));
                if lacks_one || !given.is_subset(used) {
                    wrong.push(format!("{id} uses {used:?} and is given {given:?}"));
                }
            }
        }
        assert!(wrong.is_empty(), "{wrong:#?}");
    }

    #[test]
    fn the_code_and_the_translations_name_the_same_messages() {
        let code = source_code(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"));
        let known = messages(Language::English);
        let call = Regex::new(r#"\b(?:msg|t)!\(\s*"([\w-]+)""#).unwrap();
        let used: BTreeSet<_> = call
            .captures_iter(&code)
            .map(|found| found[1].to_owned())
            .collect();
        let missing: Vec<_> = used.iter().filter(|id| !known.contains_key(*id)).collect();
        assert!(missing.is_empty(), "not translated: {missing:?}");
        // A rule's summary and the name of its fault are looked up by the rule's id.
        let unused: Vec<_> = known
            .keys()
            .filter(|id| {
                !used.contains(*id) && !id.starts_with("rule-") && !id.starts_with("fault-")
            })
            .collect();
        assert!(unused.is_empty(), "never shown: {unused:?}");
    }
}
