//! What the menus and the keys can ask for.

use egui::{Key, Modifiers};

use crate::authority::Kind;
use crate::dialect::Dialect;
use crate::form::LinkMark;
use crate::form::View;
use crate::form::assist::bibliographic::contents::Contents;
use crate::i18n::t;
use crate::session::editor::Editor;
use crate::session::{Document, Workspace};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    NewBatch,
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
    ImportTable,
    CorrectFromTable,
    Labels,
    Acquisitions,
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
    AddItem,
    AddItems,
    ToggleSubfields,
    ChangeKind,
    ChangeTag,
    CopyField,
    CopySection,
    ChooseOffer,
    ItemColumns,
    NextVolume,
    NewTitle,
    Tracks,
    ToggleTable,
    ToggleRows,
    AddColumn,
    RemoveColumn,
    MoveColumnLeft,
    MoveColumnRight,
    SortColumn,
    FieldUse,
    BuildSearch,
    Compare,
    OpenList,
    AcceptOffer,
    ToggleNonFiling,
    Characters,
    New,
    NewFromTemplate,
    Duplicate,
    Delete,
    CopyRecords,
    CopyToTab,
    MoveToTab,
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
    Scan,
    LookUps,
    Sources,
    Refresh,
    RefreshRecord,
    FindAuthority,
    ShowAuthority,
    NewAuthority,
    Unlink,
    LinkHeadings,
    ForgetHeadings,
    SplitOff,
    ReviewChanges,
    NextTab,
    PreviousTab,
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

/// Whether records that go to another tab stay in their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Transfer {
    Copy,
    Move,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Menu {
    File,
    Edit,
    Record,
    Batch,
    View,
    Help,
}

impl Menu {
    pub const ALL: [Self; 6] = [
        Self::File,
        Self::Edit,
        Self::Record,
        Self::Batch,
        Self::View,
        Self::Help,
    ];

    pub fn name(self) -> String {
        match self {
            Self::File => t!("menu-file"),
            Self::Edit => t!("menu-edit"),
            Self::Record => t!("menu-record"),
            Self::Batch => t!("menu-batch"),
            Self::View => t!("menu-view"),
            Self::Help => t!("menu-help"),
        }
    }

    /// Its commands, in groups.
    #[rustfmt::skip]
    pub fn groups(self) -> &'static [&'static [Command]] {
        match self {
            Self::File => &[
                &[NewBatch, Open, Append, Reread, Recover, Close],
                &[Save, SaveAs],
                &[ImportTable, ExportTable, CorrectFromTable],
                &[Export, ExportIsbd, Labels, Acquisitions],
                &[Settings, Sources, Quit],
            ],
            Self::Edit => &[
                &[Undo, Redo],
                &[AddElement, RepeatRow, RepeatField, MoveUp, MoveDown, RemoveRow, RemoveField],
                &[ToggleSubfields, ChangeKind, ChangeTag],
                &[FindAuthority, ShowAuthority, NewAuthority, Unlink],
                &[CopyField, CopySection],
                &[OpenList, AcceptOffer, ChooseOffer, ToggleNonFiling, Characters],
            ],
            Self::Record => &[
                &[New, NewFromTemplate, Duplicate, NextVolume, NewTitle, Delete],
                &[Scan, LookUps, RefreshRecord],
                &[AddItem, AddItems, ItemColumns],
                &[Fix, Dismiss, Undismiss, Works, Tracks],
                &[CopyToTab, MoveToTab],
                &[CopyRecords, CopyIsbd, SaveTemplate],
            ],
            Self::Batch => &[
                &[Find, BuildSearch, Filters, SelectAll],
                &[ChangeBatch, Report, SafeFixes, Upgrade, ToUnimarc],
                &[LinkHeadings, ForgetHeadings],
                &[Refresh, Duplicates, SplitOff, ReviewChanges, Compare, FieldUse],
            ],
            Self::View => &[
                &[NextTab, PreviousTab],
                &[NextRecord, PreviousRecord, NextSection, PreviousSection],
                &[NextFinding, PreviousFinding],
                &[ToggleFields, ToggleTable, NextPreview],
                &[AddColumn, RemoveColumn, MoveColumnLeft, MoveColumnRight, SortColumn, ToggleRows],
                &[ZoomIn, ZoomOut, ZoomReset],
            ],
            Self::Help => &[&[Guide, Keys, Commands], &[About]],
        }
    }

    pub fn commands(self) -> impl Iterator<Item = Command> {
        self.groups().iter().copied().flatten().copied()
    }
}

impl Command {
    pub fn all() -> impl Iterator<Item = Self> {
        Menu::ALL.into_iter().flat_map(Menu::commands)
    }

    pub fn of_transfer(transfer: Transfer) -> Self {
        match transfer {
            Transfer::Copy => CopyToTab,
            Transfer::Move => MoveToTab,
        }
    }

    /// Whether it leaves the document in front alone, and so can be given while that one waits for a job.
    pub fn ignores_document(self) -> bool {
        matches!(
            self,
            NewBatch | NextTab | PreviousTab | Quit | Close | ZoomIn | ZoomOut | ZoomReset
        )
    }

    /// Whether it acts on the value being typed as it stands. Any other ends that entry first.
    pub fn goes_on_with_entry(self) -> bool {
        matches!(self, Undo | Redo | OpenList | Characters)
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
            Close => &[(CTRL, Key::W), (CTRL, Key::F4)],
            NextTab => &[(CTRL, Key::Tab)],
            PreviousTab => &[(CTRL_SHIFT, Key::Tab)],
            CopyToTab => &[(CTRL_SHIFT, Key::D)],
            MoveToTab => &[(CTRL_SHIFT, Key::M)],
            Save => &[(CTRL, Key::S)],
            SaveAs => &[(CTRL_SHIFT, Key::S)],
            Export => &[(CTRL, Key::E)],
            Labels => &[(CTRL, Key::P)],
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
            AddItem => &[(CTRL, Key::I)],
            AddItems => &[(CTRL_SHIFT, Key::I)],
            ToggleSubfields => &[(SHIFT, Key::F4)],
            ChangeKind => &[(CTRL, Key::G)],
            ChangeTag => &[(SHIFT, Key::F2)],
            OpenList => &[(NONE, Key::F4)],
            AcceptOffer => &[(CTRL, Key::L)],
            ChooseOffer => &[(CTRL_SHIFT, Key::L)],
            NextVolume => &[(CTRL, Key::J)],
            ToggleNonFiling => &[(CTRL, Key::T)],
            Characters => &[(NONE, Key::F3)],
            New => &[(CTRL, Key::N)],
            NewFromTemplate => &[(CTRL_SHIFT, Key::N)],
            Duplicate => &[(CTRL, Key::D)],
            Fix => &[(NONE, Key::F9)],
            Dismiss => &[(SHIFT, Key::F9)],
            Scan => &[(CTRL, Key::B)],
            LookUps => &[(CTRL_SHIFT, Key::B)],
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
            ToggleTable => &[(NONE, Key::F12)],
            ToggleRows => &[(SHIFT, Key::F12)],
            AddColumn => &[(CTRL_SHIFT, Key::K)],
            MoveColumnLeft => &[(ALT, Key::ArrowLeft)],
            MoveColumnRight => &[(ALT, Key::ArrowRight)],
            SortColumn => &[(SHIFT, Key::F5)],
            BuildSearch => &[(CTRL, Key::F5)],
            NextPreview => &[(NONE, Key::F7)],
            // On a French keyboard, + and the figures need Shift.
            ZoomIn => &[
                (CTRL, Key::Plus),
                (CTRL_SHIFT, Key::Plus),
                (CTRL, Key::Equals),
            ],
            ZoomOut => &[(CTRL, Key::Minus)],
            ZoomReset => &[(CTRL, Key::Num0), (CTRL_SHIFT, Key::Num0)],
            FindAuthority => &[(CTRL_SHIFT, Key::F)],
            ShowAuthority => &[(CTRL_SHIFT, Key::O)],
            NewAuthority => &[(CTRL_SHIFT, Key::A)],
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
            Key::ArrowLeft => "←".to_owned(),
            Key::ArrowRight => "→".to_owned(),
            Key::ArrowUp => "↑".to_owned(),
            Key::ArrowDown => "↓".to_owned(),
            _ => key.symbol_or_name().to_owned(),
        };
        let mut parts = Vec::new();
        if modifiers.command {
            parts.push("Ctrl".to_owned());
        }
        if modifiers.alt {
            parts.push("Alt".to_owned());
        }
        if modifiers.shift {
            parts.push(t!("key-shift"));
        }
        parts.push(name);
        parts.join("+")
    }

    pub fn is_possible(self, workspace: &Workspace, document: &Document) -> bool {
        let batch = document.batch();
        let editor = document.editor();
        let finding = || editor.and_then(|editor| editor.finding_at_hand());
        let has_findings = || editor.is_some_and(|editor| editor.shown_findings().next().is_some());
        let is_in = |dialect| editor.is_some_and(|editor| editor.draft.dialect() == dialect);
        let unimarc = editor
            .filter(|editor| editor.draft.dialect() == Dialect::Unimarc)
            .map(Editor::record);
        let is_in_form = editor.is_some() && document.view() == View::Forms;
        let has_other_tabs = workspace.documents().len() > 1;
        match self {
            Open | Recover | Settings | Quit | New | NewFromTemplate | ZoomIn | ZoomOut
            | ZoomReset | Guide | Keys | Commands | About | NewBatch | ItemColumns => true,
            Scan | Sources => true,
            LookUps => !document.queue().entries().is_empty(),
            Refresh => document.list().total > 0,
            RefreshRecord => is_in(Dialect::Unimarc) && !document.list().selection.is_empty(),
            ImportTable => true,
            CorrectFromTable | Labels | Acquisitions => document.list().total > 0,
            NextTab | PreviousTab => has_other_tabs,
            Close => document.is_in_use() || has_other_tabs,
            Reread => batch.file.is_some(),
            Undo => batch.can_undo(),
            Redo => batch.can_redo(),
            ReviewChanges => batch.unsaved() > 0,
            // A file from which every record was moved is saved like any other.
            Save => document.list().total > 0 || batch.file.is_some(),
            Append | SaveAs | Export | ExportTable | ExportIsbd | Find | Filters | SelectAll
            | ChangeBatch | Report | SafeFixes | Upgrade | Duplicates | NextRecord
            | PreviousRecord => document.list().total > 0,
            Delete | SplitOff | CopyToTab | MoveToTab => !document.list().selection.is_empty(),
            AddElement | Duplicate | CopyRecords | ToggleFields | NextPreview => editor.is_some(),
            NextSection | PreviousSection => is_in_form || document.table().is_some(),
            ToggleTable | FieldUse | BuildSearch | Compare => {
                document.list().total > 0 || document.table().is_some()
            }
            ToggleRows | AddColumn | SortColumn | MoveColumnLeft | MoveColumnRight => {
                document.table().is_some()
            }
            RemoveColumn => document
                .table()
                .is_some_and(|table| table.columns.len() > 1),
            SaveTemplate => is_in(Dialect::Unimarc),
            Works => unimarc.is_some_and(|record| Contents::of(record) == Contents::Works),
            Tracks => unimarc.is_some_and(|record| Contents::of(record) == Contents::Tracks),
            NextVolume => {
                unimarc.is_some_and(|record| record.leader.get(7) == 'm' && record.has("200"))
            }
            NewTitle => {
                unimarc.is_some_and(|record| record.leader.get(7) == 's' && record.has("200"))
            }
            AddItem | AddItems => is_in(Dialect::Unimarc) && is_in_form,
            ToggleSubfields | ToggleNonFiling | CopySection => {
                is_in_form && document.focus().is_some()
            }
            CopyField => editor.is_some_and(|editor| editor.focused_field().is_some()),
            ChangeTag => editor.is_some_and(|editor| {
                let field = editor.focused_field();
                field.is_some_and(|index| editor.record().fields[index].data().is_none())
            }),
            ChangeKind => editor.is_some_and(|editor| {
                editor
                    .focus
                    .is_some_and(|cell| !editor.draft.subdivisions(cell).is_empty())
            }),
            FindAuthority | ShowAuthority | NewAuthority | Unlink => {
                editor.is_some_and(|editor| self.suits_heading(editor))
            }
            LinkHeadings => batch.dialect == Dialect::Unimarc && document.list().total > 0,
            ForgetHeadings => true,
            ToUnimarc => is_in(Dialect::Intermarc),
            CopyIsbd => editor.is_some_and(|editor| editor.isbd.is_some()),
            RepeatRow | RepeatField | MoveUp | MoveDown | RemoveRow | RemoveField | OpenList
            | Characters => document.focus().is_some(),
            AcceptOffer | ChooseOffer => editor.is_some_and(|editor| !editor.offers.is_empty()),
            NextFinding | PreviousFinding => has_findings(),
            // With nothing to fix, it says so.
            Fix => editor.is_some(),
            Dismiss => has_findings() && finding().is_some(),
            Undismiss => editor.is_some_and(|editor| !editor.dismissed.is_empty()),
        }
    }

    /// For the commands on the heading at the cursor.
    fn suits_heading(self, editor: &Editor) -> bool {
        let Some((cell, heading)) = editor
            .focus
            .and_then(|cell| Some((cell, editor.draft.heading_at(cell)?)))
        else {
            return false;
        };
        let is_linked = editor.draft.link_mark(cell) != Some(LinkMark::Unlinked);
        match self {
            ShowAuthority => is_linked && heading.kind != Kind::Series,
            NewAuthority => {
                heading.kind != Kind::Series && editor.draft.dialect() == Dialect::Unimarc
            }
            Unlink => is_linked,
            _ => true,
        }
    }

    #[expect(clippy::too_many_lines, reason = "one arm for each command")]
    pub fn label(self) -> String {
        match self {
            NewBatch => t!("command-new-batch"),
            CopyToTab => t!("command-copy-to-tab"),
            MoveToTab => t!("command-move-to-tab"),
            NextTab => t!("command-next-tab"),
            PreviousTab => t!("command-previous-tab"),
            Open => t!("command-open"),
            Append => t!("command-append"),
            Reread => t!("command-reread"),
            Recover => t!("command-recover"),
            Close => t!("command-close"),
            Save => t!("command-save"),
            SaveAs => t!("command-save-as"),
            Export => t!("command-export"),
            ExportTable => t!("command-export-table"),
            ImportTable => t!("command-import-table"),
            CorrectFromTable => t!("command-correct-from-table"),
            Labels => t!("command-labels"),
            Acquisitions => t!("command-acquisitions"),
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
            AddItem => t!("command-add-item"),
            AddItems => t!("command-add-items"),
            ToggleSubfields => t!("command-toggle-subfields"),
            ChangeKind => t!("command-change-kind"),
            ChangeTag => t!("command-change-tag"),
            CopyField => t!("command-copy-field"),
            CopySection => t!("command-copy-section"),
            ChooseOffer => t!("command-choose-offer"),
            ItemColumns => t!("command-item-columns"),
            NextVolume => t!("command-next-volume"),
            NewTitle => t!("command-new-title"),
            Tracks => t!("command-tracks"),
            ToggleTable => t!("command-toggle-table"),
            ToggleRows => t!("command-toggle-rows"),
            AddColumn => t!("command-add-column"),
            RemoveColumn => t!("command-remove-column"),
            MoveColumnLeft => t!("command-column-left"),
            MoveColumnRight => t!("command-column-right"),
            SortColumn => t!("command-sort-column"),
            FieldUse => t!("command-field-use"),
            BuildSearch => t!("command-build-search"),
            Compare => t!("command-compare"),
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
            Scan => t!("command-scan"),
            LookUps => t!("command-look-ups"),
            Sources => t!("command-sources"),
            Refresh => t!("command-refresh"),
            RefreshRecord => t!("command-refresh-record"),
            FindAuthority => t!("command-find-authority"),
            ShowAuthority => t!("command-show-authority"),
            NewAuthority => t!("command-new-authority"),
            Unlink => t!("command-unlink"),
            LinkHeadings => t!("command-link-headings"),
            ForgetHeadings => t!("command-forget-headings"),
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
