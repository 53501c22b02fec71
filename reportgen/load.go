package reportgen

import (
	"bytes"
	"cmp"
	"errors"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/control"
	"github.com/ifv/ifv/reportgen/internal/dataset"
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

	parsed *translationCache // shared by the datasets of a batch
	asPDF  bool              // whatever its name and first bytes
}

func (o Options) disk() disk.Disk { return disk.Disk{Root: o.Root} }

func (o Options) read(path string) ([]byte, error) {
	if o.Content != nil {
		return o.Content, nil
	}
	return o.disk().Read(path)
}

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

// A Dataset is a report's data, with its translations and its issued versions
// as they were when it was loaded. It is safe for concurrent use.
type Dataset struct {
	path         string
	options      Options
	data         *dataset.Dataset
	fingerprint  string
	ownOutline   func() bool // see hasOwnOutline, which spells out the whole content
	translations translations
	inPDF        bool

	history control.History
	origin  *control.Manifest // how this very content was issued, or rendered before
	frozen  *control.Inputs   // of an issued origin, where they are at hand
	changed bool              // this version was issued with other content
	reread  bool              // the origin is of these very files, whose spreadsheets were then read otherwise
}

// Load reads a dataset and all that it names, or the dataset inside a PDF that
// ifv made. The error holds every problem found, each with its file and line.
func Load(path string, options Options) (*Dataset, error) {
	d, err := load(path, options)
	if err != nil {
		return nil, err
	}
	return d, nil
}

// load returns, with an error too, as much as could be read.
func load(path string, options Options) (*Dataset, error) {
	d := &Dataset{path: path, options: options, inPDF: options.asPDF || isPDF(path, options.Content)}
	read := d.loadFile
	if d.inPDF {
		read = d.loadPDF
	}
	if err := read(); err != nil {
		return d, err
	}
	// The report will need its catalogue, and reports any fault in it then.
	var reading sync.WaitGroup
	defer reading.Wait()
	reading.Go(func() { _, _ = locales.Load(d.data.Document.Language) })
	return d, d.loadTranslations()
}

func isPDF(path string, content []byte) bool {
	return strings.EqualFold(filepath.Ext(path), ".pdf") || bytes.HasPrefix(content, []byte("%PDF-"))
}

func (d *Dataset) loadFile() error {
	read := func(template string) error {
		return d.adopt(dataset.Load(d.path, dataset.Options{Template: template, Root: d.options.Root, Content: d.options.Content}))
	}
	if err := read(d.options.Template); err != nil {
		return err
	}
	history, err := d.register().History(d.data.Document.Code)
	d.history = history
	if record := history.Find(d.data.Current().Number); record != nil {
		return errors.Join(err, d.followRecord(record))
	} else if err != nil {
		return err
	}
	if err := d.followSidecar(); err != nil || d.origin == nil {
		return err
	}
	if d.options.Template == "" && d.origin.Template != d.data.Document.Template {
		return read(d.origin.Template)
	}
	return nil
}

func (d *Dataset) adopt(data *dataset.Dataset, err error) error {
	if err == nil {
		d.data, d.fingerprint = data, data.Fingerprint()
		d.ownOutline = sync.OnceValue(func() bool { return hasOwnOutline(data) })
	}
	return err
}

func (d *Dataset) register() control.Register {
	return control.RegisterIn(d.options.disk(), filepath.Dir(d.path))
}

func (d *Dataset) followRecord(record *control.Record) error {
	m := &record.Manifest
	if d.changed = m.Fingerprint != d.fingerprint; d.changed {
		if !mayBeReread(m, d.data.Bundle()) {
			return nil
		}
		if issued, err := d.issuedData(record); err != nil || issued.Fingerprint() != d.fingerprint {
			return nil //nolint:nilerr // whatever needs the issued data reports their fault
		}
	}
	frozen, err := record.ReadInputs(d.options.disk())
	if d.follow(m); err == nil {
		d.frozen = &frozen
	}
	return err
}

// follow makes the dataset that of an earlier issue or rendering.
func (d *Dataset) follow(m *control.Manifest) {
	d.origin, d.changed, d.reread = m, m.Changed, m.Fingerprint != d.fingerprint
}

// followSidecar takes up the manifest that [Extract] left, until the data change.
func (d *Dataset) followSidecar() error {
	path := control.Sidecar(d.path)
	content, err := d.options.disk().Read(path)
	if errors.Is(err, disk.ErrMissing) {
		return nil
	} else if err != nil {
		return err
	}
	m, err := control.ParseManifest(content)
	if err == nil && d.describedBy(m) {
		d.follow(m)
	}
	return about(path, err)
}

// describedBy also keeps a received manifest from naming a file as its outline.
func (d *Dataset) describedBy(m *control.Manifest) bool {
	same := m.Fingerprint == d.fingerprint || m.Reread == d.fingerprint && mayBeReread(m, d.data.Bundle())
	return same && m.Code == d.data.Document.Code && m.Version == d.data.Current().Number &&
		!strings.ContainsAny(m.Template, `./\`)
}

func (d *Dataset) loadPDF() error {
	pdf, err := d.options.read(d.path)
	if err != nil {
		return err
	}
	inputs, m, err := control.Detach(pdf)
	if err != nil {
		return about(d.path, err)
	}
	return d.loadCarried(inputs, m)
}

// loadCarried loads the inputs that travel with a manifest.
func (d *Dataset) loadCarried(inputs control.Inputs, m *control.Manifest) error {
	read := func(template string) error {
		return d.adopt(dataset.LoadBundle(d.path, inputs.Bundle, dataset.Options{Template: template, Root: d.options.Root}))
	}
	otherReader := m.Software != Version && mayBeReread(m, inputs.Bundle)
	if err := read(""); err != nil && otherReader {
		return disk.Fault(d.path, refusedSheet(m, err))
	} else if err != nil {
		return err
	}
	if otherReader && m.Fingerprint != d.fingerprint {
		m.Reread = d.fingerprint
	}
	if !d.describedBy(m) {
		return disk.Fault(d.path, locales.Msg("control.attachments_mismatch"))
	}
	if template := cmp.Or(d.options.Template, m.Template); template != d.data.Document.Template {
		if err := read(template); err != nil {
			return err
		}
	}
	d.frozen, d.changed = &inputs, m.Changed || m.Issued
	if d.describedBy(m) { // an outline from a file makes it another document
		d.follow(m)
	}
	return nil
}

func (d *Dataset) issued() bool { return d.origin != nil && d.origin.Issued }

// Identity returns the report's code, version and state.
func (d *Dataset) Identity() Identity {
	document, version := d.data.Document, d.data.Current()
	id := Identity{
		Code: document.Code, Title: string(document.Title), Version: version.Number, Date: version.Date,
		Language: document.Language, Fingerprint: d.fingerprint, State: StateDraft,
	}
	if d.issued() {
		id.State, id.Fingerprint = StateIssued, d.origin.Fingerprint
	} else if d.changed {
		id.State = StateChanged
	}
	return id
}

// versions lists the numbers of the control-of-change table.
func (d *Dataset) versions() []string {
	numbers := make([]string, len(d.data.Versions))
	for i, version := range d.data.Versions {
		numbers[i] = version.Number
	}
	return numbers
}
