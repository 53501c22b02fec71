package reportgen

import (
	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/control"
	"github.com/ifv/ifv/reportgen/internal/revision"
)

// Issue freezes the assessed version in issued/<code>/<version>/ beside its
// dataset, and returns the path of the PDF. If the same data are issued already,
// it changes nothing and fresh is false. The folder is whole or absent, whatever
// happens meanwhile.
//
// It refuses an incomplete verdict, also that of one declared scope, a starter's samples and placeholders, other
// data under an issued number, and a version that does not follow those issued.
func Issue(a *Assessment) (pdf string, fresh bool, err error) {
	return a.inner().Issue(func(words *locales.Catalogue, place func(string) string) (any, any) {
		today := a.inner().Today()
		check := a.checkMaker(words, place).check(today.Parts(), today.Findings)
		return check.Criteria, check.Findings
	})
}

// A Revision describes the next version of a report.
type Revision struct {
	Change string // what changed and why, in the language of record
	Number string // by default the next: 02 after 01, 1.10 after 1.9, B after A
	Date   string // as 2026-03-02 or, day first, 2/3/2026; by default today
}

// Revise appends a [[version]] entry to a dataset, keeping its comments, and
// returns the new number. It saves nothing unless the result loads, or the
// files are just those that another release issued.
func Revise(path string, revision Revision, options Options) (number string, err error) {
	return control.Revise(path, control.Revision(revision), control.Options(options))
}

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
	Scopes []string   `json:"scopes,omitempty"` // the Key of each [ScopeCheck] that has this change
	Text   ChangeText `json:"-"`
}

// A ChangeText is a change as the report prints it.
type ChangeText struct{ Kind, Item, Before, After string }

// Diff compares two datasets or PDFs. An issued version has the figures that were issued.
func Diff(before, after *Assessment, words *locales.Catalogue) Difference {
	return after.difference(before.inner().Dataset().Identity().Version, control.Diff(before.inner(), after.inner()), words)
}

// DiffIssued compares a dataset with its last issued version. For a PDF it gives
// the changes that the PDF itself lists against the version that it supersedes.
func DiffIssued(a *Assessment, words *locales.Catalogue) (Difference, error) {
	from, changes, err := a.inner().DiffIssued()
	if err != nil {
		return Difference{}, err
	}
	return a.difference(from, changes, words), nil
}

func (a *Assessment) difference(from string, changes []revision.Change, words *locales.Catalogue) Difference {
	plain := a.inner().Plain(words)
	difference := Difference{From: from, To: a.inner().Dataset().Identity().Version, Changes: []Change{}}
	for _, c := range changes {
		difference.Changes = append(difference.Changes, Change{
			Kind: string(c.Kind), Key: c.Key, Row: c.Row, Before: c.Before, After: c.After, Scopes: c.Scopes, Text: ChangeText(plain.Change(c)),
		})
	}
	return difference
}
