//! What a panel or a dialog asks for. Views change nothing: `actions` applies their requests once the frame is drawn.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::Arc;

use super::command::{Command, Transfer};
use crate::batch::RecordId;
use crate::batch::recovery::Recovered;
use crate::copying::identity::MatchOn;
use crate::copying::overlay::Manner;
use crate::export::Export;
use crate::form::definition::library::Library;
use crate::form::definition::{Element, Group, Section};
use crate::form::layout::additions::Addition;
use crate::form::{Cell, Choices};
use crate::formats::Charset;
use crate::import::mapping::Mapping;
use crate::labels::LabelSettings;
use crate::operations::link::Plan;
use crate::operations::{Merged, Overlaid, Proposal};
use crate::recipe::Recipe;
use crate::recipe::cells::{self, Rows};
use crate::record::{Record, Tag};
use crate::remote::found::Hit;
use crate::report::findings::ListingFormat;
use crate::report::tables::TableShape;
use crate::rules::Finding;
use crate::session::jobs::JobId;
use crate::session::list::Narrowing;
use crate::session::queue::LookUpId;
use crate::session::settings::Settings;
use crate::session::{DocumentId, RecordSet, Selecting};
use crate::sheet::{Sheet, SheetFormat};

/// Where the keyboard goes back to when nothing else has it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Zone {
    #[default]
    List,
    Search,
    /// The box for numbers and words to look for in the sources.
    Scan,
    Form,
}

/// On the shared folder and on the counter of barcodes.
pub enum SharingRequest {
    ChooseFolder,
    /// The workstation's, to the shared folder.
    CopyFiles,
    Leave,
    SetBarcode,
    StopBarcodes,
}

pub enum Request {
    Command(Command),
    Form(FormRequest),
    Table(TableRequest),
    Copying(CopyRequest),
    Authority(AuthorityRequest),
    Sharing(SharingRequest),

    /// The keyboard has come to this part of the window.
    EnterZone(Zone),
    /// A click in the list.
    Select(RecordId, Selecting),
    ShowRecord(RecordId),
    Narrow(Narrowing),
    /// From the template of this id.
    NewRecord(String),
    /// One record, and the set of its duplicates.
    DeleteDuplicate(RecordId, Vec<RecordId>),
    /// The selected records, to another tab or to a new one.
    Transfer(Transfer, Option<DocumentId>),

    /// The fixes of the rule of this id, across the batch.
    FixBatch(String),
    Habit(crate::rules::Practice, Decision),
    PreviewRecipe(RecordSet, Recipe),
    OpenRecipe(RecordSet),
    SaveRecipe(Recipe),
    ApplyProposal(Box<Proposal>),
    /// With a size, in files of so many records.
    Export(RecordSet, Export, Option<NonZeroUsize>),
    Sheet(SheetRequest),
    ExportReport(ListingFormat),

    Open(PathBuf),
    OpenSample,
    /// `None` has the character set detected.
    Reread(Option<Charset>),
    Recover(Box<Recovered>),
    DiscardRecovery(Box<Recovered>),
    /// Brings the document's tab to the front.
    Activate,
    CancelJob(JobId),

    UseProfile(String),
    ChangeSettings(Box<Settings>),
    /// The answer to the question of the first run.
    Introduce(Box<Library>),
    CopyText(String),
    ShowMessage {
        title: String,
        text: String,
    },
    /// Escape was pressed in a dialog that holds work.
    GiveUpDialogs,
}

/// A request about the record on show, which names its cells or its findings.
pub enum FormRequest {
    /// The cell has taken the keyboard.
    NoteFocus(Cell),
    GoTo(Cell),
    /// The index of a card.
    GoToSection(usize),
    /// The index of one of the editor's findings.
    GoToFinding(usize),
    /// A free cell's new text.
    Type(Cell, String),
    /// The new text of the fields view, and the byte of its caret.
    TypeLines(String, usize),
    /// The caret of the fields view has moved to this byte.
    NoteCaret(usize),
    /// Takes the highlighted completion of the fields view.
    Complete,
    /// That of the cursor's field.
    ChangeTag(Tag),
    /// Types this where the caret is.
    InsertText(String),
    PauseTyping,
    OpenChoices(Cell),
    /// What is typed in a picker.
    NarrowChoices(Cell, Choices, String),
    PickHighlighted,
    /// A command, with the cursor put in this cell first.
    CommandAt(Cell, Command),
    Add(Addition),
    /// Lists what can be added to a section's card or, with none, to the other fields.
    ChooseElement(Option<&'static Section>),
    /// The text of an element that shares its subfield with others.
    Compose(&'static Group, &'static Element, String),
    /// The index of one of the editor's offers.
    AcceptOffer(usize),
    /// All those that are proposed.
    AcceptNames,
    Fix(Box<Finding>),
    Dismiss(Box<Finding>),
    /// The record as the table of works has made it.
    WriteWorks(Record),
}

/// A request about records that come from elsewhere, or about duplicates.
pub enum CopyRequest {
    Examine(LookUpId),
    /// The hit that was chosen for a look-up.
    Take(LookUpId, Box<Hit>),
    /// One more item for the record that the batch has.
    AddItem(LookUpId, RecordId),
    /// A new record, with the number that was not found.
    Create(LookUpId),
    Retype(LookUpId),
    Retry(LookUpId),
    RetryFailed,
    LookUpAnyway(LookUpId),
    Remove(LookUpId),
    RemoveAll,
    AddReferenceFile,
    /// The one that is run on each copied record.
    ChooseRecipe,
    Refresh(RefreshPlan),
    /// Once its doubts have been looked at.
    ReviewOverlay(Box<Overlaid>),
    PrepareMerge {
        kept: RecordId,
        other: RecordId,
    },
    Merge(Box<Proposal>),
    MergeAll(Merged),
}

#[derive(Clone, Copy)]
pub struct RefreshPlan {
    pub set: RecordSet,
    /// Only those of the set that are marked to be fetched again.
    pub only_brief: bool,
    pub origin: Origin,
    /// For a file.
    pub on: MatchOn,
    pub manner: Manner,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    Sources,
    /// One that is yet to be chosen.
    File,
}

impl From<CopyRequest> for Request {
    fn from(request: CopyRequest) -> Self {
        Self::Copying(request)
    }
}

pub enum AuthorityRequest {
    PreviewLinks(RecordSet, Box<Plan>),
    CopyToOwnFile(Box<Record>),
}

impl From<AuthorityRequest> for Request {
    fn from(request: AuthorityRequest) -> Self {
        Self::Authority(request)
    }
}

/// A request of the table view. Lines and columns are named by their indexes.
pub enum TableRequest {
    GoTo {
        line: usize,
        column: usize,
        selecting: Selecting,
    },
    GoToColumn(usize),
    /// The cursor's cell.
    Edit,
    UseRows(Rows),
    /// Adds it if the table lacks it, and goes to it.
    ShowColumn(cells::Column),
    /// One of the values of the cursor's column, as are the next two.
    FindValue(String),
    AskNewName(String),
    Rename {
        old: Vec<String>,
        new: String,
    },
}

impl From<TableRequest> for Request {
    fn from(request: TableRequest) -> Self {
        Self::Table(request)
    }
}

/// A request about a spreadsheet, or about something to print.
pub enum SheetRequest {
    Import {
        sheets: Arc<[Sheet]>,
        plan: crate::import::Plan,
        /// The sources are asked for each row's ISBN.
        completes: bool,
        /// From the library's counter, to the items that have none.
        gives_barcodes: bool,
    },
    /// Its name is still to be asked for.
    SaveMapping(Mapping),
    Export(RecordSet, TableShape, SheetFormat),
    PrintLabels(RecordSet, LabelSettings),
    /// Under this heading.
    ListAcquisitions(RecordSet, String),
}

impl From<SheetRequest> for Request {
    fn from(request: SheetRequest) -> Self {
        Self::Sheet(request)
    }
}

impl From<Command> for Request {
    fn from(command: Command) -> Self {
        Self::Command(command)
    }
}

impl From<FormRequest> for Request {
    fn from(request: FormRequest) -> Self {
        Self::Form(request)
    }
}

/// The requests of one frame, each with the document that it is for.
pub struct Requests {
    /// The document that is being drawn.
    shown: DocumentId,
    made: Vec<(DocumentId, Request)>,
}

impl Requests {
    pub fn new(shown: DocumentId) -> Self {
        Self {
            shown,
            made: Vec::new(),
        }
    }

    /// For the document that is being drawn.
    pub fn push(&mut self, request: impl Into<Request>) {
        self.push_for(self.shown, request);
    }

    pub fn push_for(&mut self, document: DocumentId, request: impl Into<Request>) {
        self.made.push((document, request.into()));
    }

    /// Those of the form come first: any other may replace the record whose cells they name.
    pub fn in_order(mut self) -> Vec<(DocumentId, Request)> {
        self.made
            .sort_by_key(|(_, request)| !matches!(request, Request::Form(_)));
        self.made
    }
}

/// What is to become of a file's habit.
#[derive(Clone, Debug, PartialEq)]
pub enum Decision {
    Fix,
    SetValue(String),
    Accept,
    /// It was accepted, and is to be reported again.
    Withdraw,
}
