package reportgen

import (
	"slices"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/control"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/revision"
)

// A Difference is what changed from one state of a report to another.
type Difference struct {
	From    string   `json:"from"` // the versions' numbers
	To      string   `json:"to"`
	Changes []Change `json:"changes"` // never nil
}

// A Change is one difference. What was added has no Before, and what was removed no After.
type Change struct {
	Kind   string     `json:"kind"` // "verdict", "data", "criterion", "text" or "figure", in this order
	Key    string     `json:"key"`
	Row    int        `json:"row,omitempty"` // in a list, where the values start, from 1
	Before []string   `json:"before,omitempty"`
	After  []string   `json:"after,omitempty"`
	Text   ChangeText `json:"-"`
}

// A ChangeText is a change as the report prints it.
type ChangeText struct{ Kind, Item, Before, After string }

// Diff compares two datasets or PDFs. An issued version has the figures that were issued.
func Diff(before, after *Assessment, words *locales.Catalogue) Difference {
	return after.difference(before.dataset.data.Current().Number, revision.Compare(before.state(), after.state()), words)
}

// DiffIssued compares a dataset with its last issued version. For a PDF it gives
// the changes that the PDF itself lists against the version that it supersedes.
func DiffIssued(a *Assessment, words *locales.Catalogue) (Difference, error) {
	d := a.dataset
	if record := d.history.Last(); record != nil {
		changes, err := a.changesSince(record, a.state())
		return a.difference(record.Version, changes, words), err
	}
	switch {
	case d.origin != nil && d.origin.Revision != nil:
		return a.difference(printable(d.origin.Revision.Supersedes), d.origin.Revision.Changes, words), nil
	case d.inPDF:
		return Difference{}, disk.Fault(d.path, locales.Msg("control.supersedes_nothing"))
	}
	return Difference{}, disk.Fault(d.path, locales.Msg("control.never_issued").Text("Code", d.data.Document.Code))
}

func (a *Assessment) state() revision.State {
	state := revision.StateOf(a.result)
	if d := a.dataset; d.issued() {
		state.Figures, state.Verdict = d.origin.Figures, d.origin.Verdict
	}
	return state
}

// changesSince compares an issued version with a state of this dataset. Files
// that another release issued, and that no longer load, are compared as typed.
func (a *Assessment) changesSince(record *control.Record, now revision.State) ([]revision.Change, error) {
	d := a.dataset
	inputs, err := record.ReadInputs(d.options.disk())
	if err != nil {
		return nil, err
	}
	issued := revision.State{Figures: record.Figures, Verdict: record.Verdict}
	switch frozen, err := dataset.LoadBundle(record.InputsPath(), inputs.Bundle, dataset.Options{}); {
	case err == nil:
		issued.Content = frozen.Content()
	case ofOtherRelease(&record.Manifest):
		issued.Content, now.Content = revision.AsTyped(inputs.Bundle, record.Language), revision.AsTyped(d.data.Bundle(), record.Language)
	default:
		return nil, err
	}
	return revision.Compare(issued, now), nil
}

// issuedData loads the inputs that were frozen with a version.
func (d *Dataset) issuedData(record *control.Record) (*dataset.Dataset, error) {
	inputs, err := record.ReadInputs(d.options.disk())
	if err != nil {
		return nil, err
	}
	return dataset.LoadBundle(record.InputsPath(), inputs.Bundle, dataset.Options{})
}

func (a *Assessment) difference(from string, changes []revision.Change, words *locales.Catalogue) Difference {
	plain := a.plain(words)
	difference := Difference{From: from, To: a.dataset.data.Current().Number, Changes: []Change{}}
	for _, c := range changes {
		difference.Changes = append(difference.Changes, Change{
			Kind: string(c.Kind), Key: c.Key, Row: c.Row, Before: c.Before, After: c.After, Text: ChangeText(plain.Change(c)),
		})
	}
	return difference
}

// causes lists the keys that were edited, without the figures and verdict that follow from them.
func causes(changes []revision.Change) []string {
	var keys []string
	for _, c := range changes {
		if c.Kind != revision.Figure && c.Kind != revision.Verdict {
			keys = append(keys, c.Key)
		}
	}
	return slices.Compact(keys)
}

// firstFew lists names on one line, and marks that there are more.
func firstFew(names []string) string {
	const most = 6
	var shown []string
	for _, name := range names[:min(most, len(names))] {
		shown = append(shown, printable(name))
	}
	if len(names) > most {
		shown = append(shown, "…")
	}
	return strings.Join(shown, ", ")
}
