//! What the menus and the keys can ask for.

use egui::{Key, Modifiers};

use crate::dialect::Dialect;
use crate::i18n::t;
use crate::session::desk::Desk;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    Open,
    Append,
    Reread,
    Recover,
    Close,
    Save,
    SaveAs,
    Export,
    ExportTable,
    ExportIsbd,
    Settings,
    Quit,
    Undo,
    Redo,
    AddElement,
    RepeatRow,
    RepeatField,
    MoveUp,
    MoveDown,
    RemoveRow,
    RemoveField,
    OpenList,
    AcceptOffer,
    ToggleNonFiling,
    Characters,
    New,
    NewFromTemplate,
    Duplicate,
    Delete,
    CopyRecords,
    CopyIsbd,
    SaveTemplate,
    Works,
    Fix,
    Dismiss,
    Undismiss,
    Find,
    Filters,
    SelectAll,
    ChangeBatch,
    Report,
    SafeFixes,
    Upgrade,
    ToUnimarc,
    Duplicates,
    SplitOff,
    ReviewChanges,
    NextRecord,
    PreviousRecord,
    NextSection,
    PreviousSection,
    NextFinding,
    PreviousFinding,
    ToggleFields,
    NextPreview,
    ZoomIn,
    ZoomOut,
    ZoomReset,
    Guide,
    Keys,
    Commands,
    About,
}

use Command::*;

/// Each menu's groups of commands.
pub const MENUS: [&[&[Command]]; 6] = [
    &[
        &[Open, Append, Reread, Recover, Close],
        &[Save, SaveAs],
        &[Export, ExportTable, ExportIsbd],
        &[Settings, Quit],
    ],
    &[
        &[Undo, Redo],
        &[
            AddElement,
            RepeatRow,
            RepeatField,
            MoveUp,
            MoveDown,
            RemoveRow,
            RemoveField,
        ],
        &[OpenList, AcceptOffer, ToggleNonFiling, Characters],
    ],
    &[
        &[New, NewFromTemplate, Duplicate, Delete],
        &[Fix, Dismiss, Undismiss, Works],
        &[CopyRecords, CopyIsbd, SaveTemplate],
    ],
    &[
        &[Find, Filters, SelectAll],
        &[ChangeBatch, Report, SafeFixes, Upgrade, ToUnimarc],
        &[Duplicates, SplitOff, ReviewChanges],
    ],
    &[
        &[
            NextRecord,
            PreviousRecord,
            NextSection,
            PreviousSection,
            NextFinding,
            PreviousFinding,
        ],
        &[ToggleFields, NextPreview],
        &[ZoomIn, ZoomOut, ZoomReset],
    ],
    &[&[Guide, Keys, Commands], &[About]],
];

pub fn menu_names() -> [String; 6] {
    [
        t!("menu-file"),
        t!("menu-edit"),
        t!("menu-record"),
        t!("menu-batch"),
        t!("menu-view"),
        t!("menu-help"),
    ]
}

impl Command {
    pub fn all() -> impl Iterator<Item = Self> {
        MENUS.into_iter().flatten().copied().flatten().copied()
    }

    /// The first is the one shown. None has both Ctrl and Alt, which is AltGr on Windows.
    pub fn keys(self) -> &'static [(Modifiers, Key)] {
        const NONE: Modifiers = Modifiers::NONE;
        const CTRL: Modifiers = Modifiers::COMMAND;
        const SHIFT: Modifiers = Modifiers::SHIFT;
        const ALT: Modifiers = Modifiers::ALT;
        const CTRL_SHIFT: Modifiers = CTRL.plus(SHIFT);
        const ALT_SHIFT: Modifiers = ALT.plus(SHIFT);
        match self {
            Open => &[(CTRL, Key::O)],
            Close => &[(CTRL, Key::W)],
            Save => &[(CTRL, Key::S)],
            SaveAs => &[(CTRL_SHIFT, Key::S)],
            Export => &[(CTRL, Key::E)],
            Quit => &[(CTRL, Key::Q)],
            Undo => &[(CTRL, Key::Z)],
            Redo => &[(CTRL, Key::Y), (CTRL_SHIFT, Key::Z)],
            AddElement => &[(NONE, Key::F2), (CTRL, Key::K)],
            RepeatRow => &[(CTRL, Key::Enter)],
            RepeatField => &[(CTRL_SHIFT, Key::Enter)],
            MoveUp => &[(ALT, Key::ArrowUp)],
            MoveDown => &[(ALT, Key::ArrowDown)],
            RemoveRow => &[(ALT, Key::Delete)],
            RemoveField => &[(ALT_SHIFT, Key::Delete)],
            OpenList => &[(NONE, Key::F4)],
            AcceptOffer => &[(CTRL, Key::L)],
            ToggleNonFiling => &[(CTRL, Key::T)],
            Characters => &[(NONE, Key::F3)],
            New => &[(CTRL, Key::N)],
            NewFromTemplate => &[(CTRL_SHIFT, Key::N)],
            Duplicate => &[(CTRL, Key::D)],
            Fix => &[(NONE, Key::F9)],
            Dismiss => &[(SHIFT, Key::F9)],
            Find => &[(CTRL, Key::F)],
            Filters => &[(NONE, Key::F5)],
            ChangeBatch => &[(CTRL, Key::H)],
            Report => &[(CTRL, Key::R)],
            NextRecord => &[(CTRL, Key::PageDown)],
            PreviousRecord => &[(CTRL, Key::PageUp)],
            NextSection => &[(NONE, Key::F6)],
            PreviousSection => &[(SHIFT, Key::F6)],
            NextFinding => &[(NONE, Key::F8)],
            PreviousFinding => &[(SHIFT, Key::F8)],
            ToggleFields => &[(CTRL, Key::U)],
            NextPreview => &[(NONE, Key::F7)],
            // On a French keyboard, + and the figures need Shift.
            ZoomIn => &[
                (CTRL, Key::Plus),
                (CTRL_SHIFT, Key::Plus),
                (CTRL, Key::Equals),
            ],
            ZoomOut => &[(CTRL, Key::Minus)],
            ZoomReset => &[(CTRL, Key::Num0), (CTRL_SHIFT, Key::Num0)],
            Guide => &[(NONE, Key::F1)],
            Commands => &[(NONE, Key::F10)],
            _ => &[],
        }
    }

    /// As the keyboard names it in the current language.
    pub fn shortcut(self) -> String {
        let Some(&(modifiers, key)) = self.keys().first() else {
            return String::new();
        };
        let name = match key {
            Key::Enter => t!("key-enter"),
            Key::Delete => t!("key-delete"),
            Key::PageUp => t!("key-page-up"),
            Key::PageDown => t!("key-page-down"),
            Key::ArrowUp => "↑".to_owned(),
            Key::ArrowDown => "↓".to_owned(),
            _ => key.symbol_or_name().to_owned(),
        };
        let held = [
            (modifiers.command, "Ctrl".to_owned()),
            (modifiers.alt, "Alt".to_owned()),
            (modifiers.shift, t!("key-shift")),
        ];
        held.into_iter()
            .filter(|(is_held, _)| *is_held)
            .map(|(_, name)| name + "+")
            .collect::<String>()
            + &name
    }

    pub fn is_possible(self, desk: &Desk) -> bool {
        let editor = desk.editor.as_ref();
        let focus = editor.and_then(|editor| editor.focus);
        let finding = || editor.and_then(|editor| editor.finding_at_hand());
        match self {
            Undo => desk.batch.can_undo(),
            Redo => desk.batch.can_redo(),
            Reread => desk.batch.file.is_some(),
            ReviewChanges => desk.batch.unsaved() > 0,
            Open | Recover | Settings | Quit | New | NewFromTemplate | ZoomIn | ZoomOut
            | ZoomReset | Guide | Keys | Commands | About => true,
            RepeatRow | RepeatField | MoveUp | MoveDown | RemoveRow | RemoveField | OpenList
            | ToggleNonFiling | Characters => focus.is_some(),
            AcceptOffer => editor.is_some_and(|editor| !editor.offers.is_empty()),
            Fix => finding().is_some_and(|finding| finding.fix.is_some()),
            Dismiss | NextFinding | PreviousFinding => {
                editor.is_some_and(|editor| editor.shown_findings().next().is_some())
                    && (self != Dismiss || finding().is_some())
            }
            Undismiss => editor.is_some_and(|editor| !editor.dismissed.is_empty()),
            Works | SaveTemplate => {
                editor.is_some_and(|editor| editor.draft.dialect() == Dialect::Unimarc)
            }
            ToUnimarc => editor.is_some_and(|editor| editor.draft.dialect() == Dialect::Intermarc),
            CopyIsbd => editor.is_some_and(|editor| editor.isbd.is_some()),
            AddElement | Duplicate | CopyRecords | NextSection | PreviousSection | ToggleFields
            | NextPreview => editor.is_some(),
            Close => desk.is_in_use(),
            Delete | SplitOff => !desk.list.selection.is_empty(),
            _ => desk.list.total > 0,
        }
    }

    pub fn label(self) -> String {
        match self {
            Open => t!("command-open"),
            Append => t!("command-append"),
            Reread => t!("command-reread"),
            Recover => t!("command-recover"),
            Close => t!("command-close"),
            Save => t!("command-save"),
            SaveAs => t!("command-save-as"),
            Export => t!("command-export"),
            ExportTable => t!("command-export-table"),
            ExportIsbd => t!("command-export-isbd"),
            Settings => t!("command-settings"),
            Quit => t!("command-quit"),
            Undo => t!("command-undo"),
            Redo => t!("command-redo"),
            AddElement => t!("command-add-element"),
            RepeatRow => t!("command-repeat-row"),
            RepeatField => t!("command-repeat-field"),
            MoveUp => t!("command-move-up"),
            MoveDown => t!("command-move-down"),
            RemoveRow => t!("command-remove-row"),
            RemoveField => t!("command-remove-field"),
            OpenList => t!("command-open-list"),
            AcceptOffer => t!("command-accept-offer"),
            ToggleNonFiling => t!("command-non-filing"),
            Characters => t!("command-characters"),
            New => t!("command-new"),
            NewFromTemplate => t!("command-new-from-template"),
            Duplicate => t!("command-duplicate"),
            Delete => t!("command-delete"),
            CopyRecords => t!("command-copy-records"),
            CopyIsbd => t!("command-copy-isbd"),
            SaveTemplate => t!("command-save-template"),
            Works => t!("command-works"),
            Fix => t!("command-fix"),
            Dismiss => t!("command-dismiss"),
            Undismiss => t!("command-undismiss"),
            Find => t!("command-find"),
            Filters => t!("command-filters"),
            SelectAll => t!("command-select-all"),
            ChangeBatch => t!("command-change-batch"),
            Report => t!("command-report"),
            SafeFixes => t!("command-safe-fixes"),
            Upgrade => t!("command-upgrade"),
            ToUnimarc => t!("command-to-unimarc"),
            Duplicates => t!("command-duplicates"),
            SplitOff => t!("command-split-off"),
            ReviewChanges => t!("command-review-changes"),
            NextRecord => t!("command-next-record"),
            PreviousRecord => t!("command-previous-record"),
            NextSection => t!("command-next-section"),
            PreviousSection => t!("command-previous-section"),
            NextFinding => t!("command-next-finding"),
            PreviousFinding => t!("command-previous-finding"),
            ToggleFields => t!("command-toggle-fields"),
            NextPreview => t!("command-next-preview"),
            ZoomIn => t!("command-zoom-in"),
            ZoomOut => t!("command-zoom-out"),
            ZoomReset => t!("command-zoom-reset"),
            Guide => t!("command-guide"),
            Keys => t!("command-keys"),
            Commands => t!("command-commands"),
            About => t!("command-about"),
        }
    }

    /// Its name and its key, for a button that shows neither.
    pub fn tip(self) -> String {
        format!("{} ({})", self.title(), self.shortcut())
    }

    /// The label as a dialog's title.
    pub fn title(self) -> String {
        title_of_button(&self.label())
    }
}

pub fn title_of_button(label: &str) -> String {
    label.trim_end_matches('…').to_owned()
}
