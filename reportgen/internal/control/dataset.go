package control

import (
	"slices"
	"strings"
	"time"

	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/register"
	"github.com/ifv/ifv/reportgen/internal/translation"
)

// A Dataset is a report's data, with its translations and its issued versions
// as they were when it was loaded. It is safe for concurrent use.
type Dataset struct {
	path         string
	options      Options
	unsaved      map[string][]byte // see LoadUnsaved
	data         *dataset.Dataset
	fingerprint  string
	ownOutline   func() bool // see hasOwnOutline, which spells out the whole content
	translations translation.Set
	inPDF        bool

	history register.History
	origin  *register.Manifest // how this very content was issued, or rendered before
	frozen  *register.Inputs   // of an issued origin, where they are at hand
	changed bool               // this version was issued with other content
	reread  bool               // the origin is of these very files, whose spreadsheets were then read otherwise
}

// An Identity says which report and version something is.
type Identity struct {
	Code, Title, Version, Language, Fingerprint string
	Date                                        time.Time
	Issued                                      bool
	Changed                                     bool // since it was issued
}

func (d *Dataset) issued() bool { return d.origin != nil && d.origin.Issued }

// Identity returns the report's code, version and state.
func (d *Dataset) Identity() Identity {
	document, version := d.data.Document, d.data.Current()
	id := Identity{document.Code, string(document.Title), version.Number, document.Language, d.fingerprint, version.Date, d.issued(), d.changed}
	if id.Issued {
		id.Fingerprint = d.origin.Fingerprint
	}
	return id
}

// Data returns what the files say.
func (d *Dataset) Data() *dataset.Dataset { return d.data }

// Origin returns the manifest under which this very content was issued or rendered before, or nil.
func (d *Dataset) Origin() *register.Manifest { return d.origin }

// Translations returns the files that serve the report.
func (d *Dataset) Translations() *translation.Set { return &d.translations }

// TranslationFile returns the path at which its translations into a language are saved.
func (d *Dataset) TranslationFile(language string) string {
	return d.translations.Path(register.Home(d.options.Disk(), d.path), language)
}

// Files lists all that the report names, its translations and its issued PDFs.
func (d *Dataset) Files() []string {
	files := slices.Concat(d.data.Files(), d.translations.Paths)
	for _, record := range d.history {
		files = append(files, record.Path())
	}
	return files
}

// Successor returns the record of the version in force if it supersedes this one, as after a backup was restored; or nil.
func (d *Dataset) Successor() *register.Record { return d.history.Successor(d.data.Current().Number) }

// InForce returns the data of the last issued version if they are other than
// these, and can still be translated; otherwise nil.
func (d *Dataset) InForce() (*dataset.Dataset, error) {
	record := d.history.Last()
	if record == nil || record.Fingerprint == d.fingerprint {
		return nil, nil
	}
	issued, err := d.issuedData(record)
	if ofOtherRelease(&record.Manifest) {
		return issued, nil
	}
	return issued, err
}

// issuedData loads the inputs that were frozen with a version.
func (d *Dataset) issuedData(record *register.Record) (*dataset.Dataset, error) {
	inputs, err := record.ReadInputs(d.options.Disk())
	if err != nil {
		return nil, err
	}
	return dataset.LoadBundle(record.InputsPath(), inputs.Bundle, dataset.Options{})
}

// versions lists the numbers of the control-of-change table.
func (d *Dataset) versions() []string {
	numbers := make([]string, len(d.data.Versions))
	for i, version := range d.data.Versions {
		numbers[i] = version.Number
	}
	return numbers
}

// HasOwnOutline reports whether the outline in use is the one that the fingerprint covers.
func (d *Dataset) HasOwnOutline() bool { return d.ownOutline() }

func hasOwnOutline(data *dataset.Dataset) bool {
	used := data.Document.Template
	if used == "" {
		return true
	}
	content := data.Content()
	i := slices.IndexFunc(content, func(e dataset.Entry) bool {
		return e.Key == "document.template" || strings.HasPrefix(e.Key, "template.")
	})
	return i < 0 && used == "ifv" || i >= 0 && content[i].Key == "document.template" && content[i].Value == used
}

// TextsOf lists what a dataset has to translate.
func TextsOf(data *dataset.Dataset) translation.Texts {
	var all []string
	prose := map[string]bool{}
	for _, text := range data.Prose() {
		all, prose[string(text)] = append(all, string(text)), true
	}
	for _, name := range data.Names() {
		if !prose[string(name)] {
			all = append(all, string(name))
		}
	}
	return translation.Texts{All: all, Required: all[:len(prose):len(prose)]}
}
