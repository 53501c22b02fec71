package reportgen

import (
	"time"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/control"
	"github.com/ifv/ifv/reportgen/internal/disk"
)

// Options adjust how files are read. The zero value is the usual way.
type Options struct {
	// Root, if set, is the folder outside which nothing is read or written, even
	// through a symbolic link. Paths keep their ordinary meaning. What is loaded
	// under a Root stays under it when it is saved, issued or translated.
	Root string
	// Template replaces the dataset's outline: a built-in name such as
	// "summary", or the path of a file.
	Template string
	// Translations is a folder of <language>.toml files, or one file. Its texts
	// take precedence over those beside the dataset or inside the PDF.
	Translations string
	// Content, if not nil, stands for the file that is loaded: a dataset's text
	// not yet saved, or the bytes of a PDF.
	Content []byte
}

func (o Options) disk() disk.Disk { return control.Options(o).Disk() }

func (o Options) read(path string) ([]byte, error) { return control.Options(o).Read(path) }

// A State is where a version stands under document control.
type State string

// The states.
const (
	StateDraft   State = "draft"
	StateIssued  State = "issued"
	StateChanged State = "changed_since_issue" // a draft again, under a number that is taken

	// Only [Status] gives these.
	StateSuperseded State = "superseded" // issued, and so is a later version
	StateUnreadable State = "unreadable"
)

// Message words the state.
func (s State) Message() locales.Message { return locales.Msg("control.state_" + string(s)) }

// An Identity says which report and version something is.
type Identity struct {
	Code        string    `json:"code"`
	Title       string    `json:"title"`
	Version     string    `json:"version"`
	Date        time.Time `json:"date,omitzero"`
	Language    string    `json:"language"` // of record
	Fingerprint string    `json:"fingerprint"`
	State       State     `json:"state"`
}

// Message words the identity, as "IFV-09, version 01 (draft)".
func (id Identity) Message() locales.Message {
	return locales.Msg("control.identity").Text("Code", id.Code).Text("Version", id.Version).Nested("State", id.State.Message())
}

func identityOf(id control.Identity) Identity {
	state := StateDraft
	if id.Issued {
		state = StateIssued
	} else if id.Changed {
		state = StateChanged
	}
	return Identity{id.Code, id.Title, id.Version, id.Date, id.Language, id.Fingerprint, state}
}

// A Dataset is a report's data, with its translations and its issued versions
// as they were when it was loaded. It is safe for concurrent use.
type Dataset control.Dataset

func (d *Dataset) inner() *control.Dataset { return (*control.Dataset)(d) }

// Load reads a dataset and all that it names, or the dataset inside a PDF that
// ifv made. The error holds every problem found, each with its file and line.
func Load(path string, options Options) (*Dataset, error) {
	d, err := control.Load(path, control.Options(options))
	return (*Dataset)(d), err
}

// Identity returns the report's code, version and state.
func (d *Dataset) Identity() Identity { return identityOf(d.inner().Identity()) }

// Find replaces each folder among the paths by the datasets directly in it, and
// drops repeats. It passes over outlines, translations and files that only serve
// as includes. A folder with no dataset is an error, which spoils no other path.
func Find(paths []string, options Options) ([]string, error) {
	return control.Find(paths, control.Options(options))
}

// LanguageOf returns the language of a dataset, of a PDF, or of the first dataset
// in a folder, even if the file does not load. It returns "" if it finds none.
func LanguageOf(path string, options Options) string {
	return control.LanguageOf(path, control.Options(options))
}
